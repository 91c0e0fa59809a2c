// preset: strict
function thawed<T>(value: Readonly<T>): T {
  return { ...value };
}
export function witness() {
  thawed<{ count: number }>(Object.freeze({ count: 1 })).count = 2;
  return false;
}
