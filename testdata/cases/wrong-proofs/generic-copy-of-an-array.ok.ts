// preset: strict
function copy<T>(value: T): T {
  return { ...value };
}
function backup<T>(value: T): T {
  return copy(value);
}
function run() {
  backup({ rows: ["a"] }).rows.join();
}
export function witness() {
  return run();
}
