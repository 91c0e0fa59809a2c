// preset: strict
interface Row {
  id: string;
  [column: string]: string | undefined;
}

function set(row: Row, column: string, cells: string[]): void {
  row[column] = cells[0]; // expect: bounds
}

export function witness(): void {
  const row = { id: "a" };
  set(row, "id", []);
  row.id.trim();
}
