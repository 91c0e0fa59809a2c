// preset: strict
function size(pair: [string, string]): string {
  const copy = [...pair];
  return copy.length.toFixed();
}

export function witness(): void {
  size(["a", "b"]);
}
