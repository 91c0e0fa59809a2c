// preset: strict
function sql(_: TemplateStringsArray, id: string | null) {
  return id?.trim();
}
function query(ids: string[]) {
  return sql`select ${ids[0] ?? null}`;
}

export function witness() {
  query([]);
  return false;
}
