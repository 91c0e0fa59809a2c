// preset: strict
export function copyFirst(target: string[] | number[], source: string[] | number[]): void {
  if (target.length > 0 && source.length > 0) target[0] = target[target.length - 1];
}

export function witness(): boolean {
  const names = ["a"];
  copyFirst(names, [1]);
  return names.some((name) => typeof name !== "string");
}
