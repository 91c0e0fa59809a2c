// preset: strict
export function witness() {
  const copy: (row: string[]) => string[] = (row) => Array.from(row);
  [["a"]].map(copy);
}
