// preset: strict
export function cancel(): void {
  const { abort } = new AbortController(); // expect: variance
  abort();
}

export function witness(): boolean {
  cancel();
  return false;
}
