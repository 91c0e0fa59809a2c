// preset: strict
export function witness() {
  const copy: (row: string[]) => string[] = Array.from; // expect: variance
  [["a"]].map(copy);
}
