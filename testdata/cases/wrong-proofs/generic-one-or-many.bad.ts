// preset: strict
function many<T>(items: T | T[]): T[] {
  return Array.isArray(items) ? items : [items];
}
function run() {
  many<string[]>(["a"]).map((row) => row.join()); // expect: variance
}
export function witness() {
  return run();
}
