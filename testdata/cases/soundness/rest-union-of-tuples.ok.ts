// preset: strict
type Done = (...result: [error: Error, row: undefined] | [error: null, row: string]) => void;

function first(rows: string[], done: Done): void {
  if (rows.length > 0) done(null, rows[0]);
}

export function witness(): void {
  first([], (error, row) => error ?? row.trim());
}
