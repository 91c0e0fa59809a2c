// preset: strict
function reset(counter: { size: number }): void {
  counter.size = 0;
}

export function witness(): boolean {
  reset(new Map()); // expect: immutability
  return false;
}
