// preset: strict
function size(pair: [string, string]): string {
  const copy = { ...pair }; // expect: variance
  return copy.length.toFixed();
}

export function witness(): void {
  size(["a", "b"]);
}
