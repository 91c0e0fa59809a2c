export class Link {
  private open = false;
  private socket: { send(text: string): number } | null = null;
  connect(): void {
    this.open = true;
    this.socket = { send: (text) => text.length };
  }
  close(): void {
    this.socket = null;
    this.open = false;
  }
  send(text: string): number {
    return this.open ? this.socket!.send(text) : 0;
  }
}
export function witness(): boolean {
  const link = new Link();
  link.connect();
  link.close();
  return link.send("a") !== 0;
}
