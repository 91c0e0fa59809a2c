// preset: strict
function sql(_: TemplateStringsArray, id: string) {
  return id.trim();
}
function query(ids: string[]) {
  return sql`select ${ids[0] ?? null}`; // expect: bounds
}

export function witness() {
  query([]);
  return false;
}
