// preset: strict
function size(value: unknown) {
  return JSON.stringify(value ?? null).length;
}
export function witness() {
  size(undefined);
}
