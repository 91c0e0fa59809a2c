// preset: strict
function reset<T>(object: Partial<T>, key: keyof T) {
  object[key] = undefined;
}
function run() {
  const user = { name: "Ann" };
  reset<{ name: string }>(user, "name"); // expect: variance
  user.name.trim();
}
export function witness() {
  return run();
}
