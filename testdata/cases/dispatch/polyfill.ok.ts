function install(): void {
  if (!Array.prototype.findIndex) {
    Object.defineProperty(Array.prototype, "findIndex", { value: () => 7 });
  }
}
export function long(words: string[]): string {
  const at = words.findIndex((word) => word.length > 3);
  return at < 0 ? "" : words[at].trim();
}
export function witness(): boolean {
  install();
  return long(["a"]) !== "";
}
