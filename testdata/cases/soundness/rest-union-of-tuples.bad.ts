// preset: strict
type Done = (...result: [error: Error, row: undefined] | [error: null, row: string]) => void;

function first(rows: string[], done: Done): void {
  done(null, rows[0]); // expect: bounds
}

export function witness(): void {
  first([], (error, row) => error ?? row.trim());
}
