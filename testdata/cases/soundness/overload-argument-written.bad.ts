// preset: strict
function reset(values: string[]): void; // expect: variance
function reset(values: number[]): void;
function reset(values: (string | number)[]): void {
  values.push(0);
}
export function witness() {
  const names = ["a"];
  reset(names);
  names.forEach((name) => name.trim());
  return false;
}
