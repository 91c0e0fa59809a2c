// preset: strict
function identified<T extends object>(item: T) {
  return { id: "new", ...item };
}
export function witness() {
  const draft: { id: string } = { id: "a" };
  identified(draft).id.trim();
  return false;
}
