// preset: strict
function report<T extends object>(result: T | { error: string }): void {
  if ("error" in result) result.error.trim();
}
export function witness() {
  report({ error: 1 }); // expect: variance
  return false;
}
