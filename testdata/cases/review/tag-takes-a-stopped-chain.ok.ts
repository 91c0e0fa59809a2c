// preset: strict
function sql(_: TemplateStringsArray, id: string | undefined) {
  return id?.trim();
}
function query(rows: { id: string }[]) {
  return sql`select ${rows[0]?.id}`;
}

export function witness() {
  query([]);
  return false;
}
