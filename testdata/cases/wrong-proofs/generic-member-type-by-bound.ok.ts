// preset: strict
function nameOf<T extends { name: string | null }>(user: T): T["name"] {
  return user.name;
}
function run() {
  nameOf({ name: "Ann" }).trim();
}
export function witness() {
  return run();
}
