// preset: strict
function nameOf<T extends { name: string | null }>(user: T): T["name"] {
  return null;
}
function run() {
  nameOf({ name: "Ann" }).trim(); // expect: variance
}
export function witness() {
  return run();
}
