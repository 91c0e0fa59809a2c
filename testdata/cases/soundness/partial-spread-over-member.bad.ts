// preset: strict
function identified<T extends object>(item: Partial<T>) {
  return { id: "new", ...item };
}
export function witness() {
  identified<{ id: string }>({ id: undefined }).id.trim(); // expect: variance
  return false;
}
