// preset: strict
export function size(value: string[] | number): string {
  return typeof value === "object" ? "many" : value.toFixed();
}
export function witness() {
  size(["a"]);
  return false;
}
