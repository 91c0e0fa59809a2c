// preset: strict
function cleared<T extends { name: string | null }>(user: T): T {
  return { ...user, name: null };
}
function run() {
  cleared<{ name: string | null }>({ name: "Ann" }).name?.trim();
}
export function witness() {
  return run();
}
