// preset: strict
function cleared<T extends { name: string | null }>(user: T): T {
  return { ...user, name: null };
}
function run() {
  cleared({ name: "Ann" }).name.trim(); // expect: variance
}
export function witness() {
  return run();
}
