// preset: strict
function sql(_: TemplateStringsArray, id: string) {
  return id.trim();
}
function query(rows: { id: string }[]) {
  return sql`select ${rows[0]?.id}`; // expect: bounds
}

export function witness() {
  query([]);
  return false;
}
