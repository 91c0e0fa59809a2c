// preset: strict
export function negated(value: number): number {
  return -value;
}

export function witness(): boolean {
  return typeof negated(1) !== "number";
}
