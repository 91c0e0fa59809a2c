// preset: strict
function reversed<T extends unknown[]>(items: T): T {
  items.reverse();
  return items;
}
function run() {
  reversed<[string, number]>(["a", 1])[0].trim(); // expect: variance
}
export function witness() {
  return run();
}
