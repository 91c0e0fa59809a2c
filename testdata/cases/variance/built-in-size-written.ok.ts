// preset: strict
function reset(counter: { size: number }): void {
  counter.size = 0;
}

export function witness(): boolean {
  reset({ size: new Map().size });
  return false;
}
