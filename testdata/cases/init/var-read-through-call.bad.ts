function count(): number {
  return names.length; // expect: init
}
export const total = count();
var names = ["a"];

export function witness(): boolean {
  return total !== 1;
}
