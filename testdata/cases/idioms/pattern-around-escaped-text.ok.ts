const escaped = (text: string) => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
export function setting(name: string, line: string): string {
  const found = new RegExp(`^${escaped(name)}=(\\d+)`).exec(line);
  return found ? found[1].trim() : "";
}
export function witness(): boolean {
  return setting("a|b", "a") !== "";
}
