export function firstLine(text: string): string {
  return text.split(/\r?\n/)[0].trim();
}
export function witness(): boolean {
  return firstLine("") !== "";
}
