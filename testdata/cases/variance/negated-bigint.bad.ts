// preset: strict
export function negated(value: {}): number {
  return -value; // expect: variance
}

export function witness(): boolean {
  return typeof negated(1n) !== "number";
}
