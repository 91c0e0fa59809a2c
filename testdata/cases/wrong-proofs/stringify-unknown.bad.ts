// preset: strict
function size(value: unknown) {
  return JSON.stringify(value).length; // expect: variance
}
export function witness() {
  size(undefined);
}
