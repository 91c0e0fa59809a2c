// preset: strict
function reversed<T extends unknown[]>(items: T): T {
  items.reverse();
  return items;
}
function run() {
  reversed<[string, string]>(["a", "b"])[0].trim();
}
export function witness() {
  return run();
}
