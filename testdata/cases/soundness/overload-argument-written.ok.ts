// preset: strict
function reset(values: string[]): void;
function reset(values: number[]): void;
function reset(values: (string | number)[]): void {
  values.length = 0;
}
export function witness() {
  const names = ["a"];
  reset(names);
  names.forEach((name) => name.trim());
  return false;
}
