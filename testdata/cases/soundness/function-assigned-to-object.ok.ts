// preset: strict
export function witness() {
  const tagged = Object.assign(() => false, { tag: "a" });
  return tagged();
}
