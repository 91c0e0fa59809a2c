// preset: strict
export function show(list: ArrayLike<string>) {
  return Array.prototype.map.call(list, (n: number) => n.toFixed()); // expect: any
}
export function witness() {
  show(["a"]);
  return false;
}
