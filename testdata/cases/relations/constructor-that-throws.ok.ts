export class Connection {
  private open = false;
  private url: URL | null = null;
  connect(text: string): void {
    
    this.url = new URL(text);
    this.open = true;
  }
  host(): string {
    return this.open ? this.url!.host : "";
  }
}
export function witness(): boolean {
  const connection = new Connection();
  try { connection.connect("x"); } catch { /* it stays closed */ }
  return connection.host() !== "";
}
