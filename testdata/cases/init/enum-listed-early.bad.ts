function names(): string[] {
  return Object.keys(Color);
}
export const all = names(); // expect: init
enum Color { Red }

export function witness(): boolean {
  return all.length !== 2;
}
