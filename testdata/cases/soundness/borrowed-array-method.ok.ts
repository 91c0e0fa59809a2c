// preset: strict
export function show(list: ArrayLike<number>) {
  return Array.prototype.map.call(list, (n: number) => n.toFixed());
}
export function witness() {
  show([1]);
  return false;
}
