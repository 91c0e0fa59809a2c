function names(): string[] {
  return Object.keys(Color);
}
enum Color { Red }
export const all = names();

export function witness(): boolean {
  return all.length !== 2;
}
