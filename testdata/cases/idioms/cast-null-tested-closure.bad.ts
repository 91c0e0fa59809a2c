interface Row { id: string }

function describe(row: Row | undefined): string {
  return row === undefined ? "" : row.id;
}

export function label(find: () => Row | null): string {
  const row = find() as Row; // expect: cast
  const show = () => row.id;
  [0].forEach(show);
  if (!row) return "";
  return row.id.trim() + describe(row);
}

export function witness(): boolean {
  return label(() => null) !== "";
}
