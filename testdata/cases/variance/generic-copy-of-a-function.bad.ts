// preset: strict
function copy<T extends object>(value: T): T {
  return { ...value };
}

export function witness(): boolean {
  return copy(() => 1)() !== 1; // expect: variance
}
