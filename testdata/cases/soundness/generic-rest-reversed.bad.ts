// preset: strict
function reversed<T extends unknown[]>(...items: T): T {
  items.reverse();
  return items;
}
export function witness() {
  reversed("a", 1)[0].trim(); // expect: variance
  return false;
}
