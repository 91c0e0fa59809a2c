// preset: strict
function reversed<T extends unknown[]>(...items: T): T {
  items.reverse();
  return items;
}
export function witness() {
  reversed<[string, string]>("a", "b")[0].trim();
  return false;
}
