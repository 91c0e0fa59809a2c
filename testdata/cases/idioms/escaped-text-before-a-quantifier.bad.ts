const escaped = (text: string) => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
export function setting(name: string, line: string): string {
  const found = new RegExp(`^(\\d)${escaped(name)}?`).exec(line);
  return found ? found[1].trim() : ""; // expect: bounds
}
export function witness(): boolean {
  return setting("", "a") !== "";
}
