function count(): number {
  return names.length;
}
var names = ["a"];
export const total = count();

export function witness(): boolean {
  return total !== 1;
}
