// preset: strict
function draft<T>(value: T): Partial<T> {
  return value;
}
function run() {
  const user = { name: "Ann" };
  draft(user).name = undefined; // expect: variance
  user.name.trim();
}
export function witness() {
  return run();
}
