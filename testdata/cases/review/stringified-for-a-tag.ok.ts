// preset: strict
function sql(_: TemplateStringsArray, text: string) {
  return text.trim();
}
function save(value: unknown) {
  return sql`insert ${JSON.stringify(value ?? null)}`;
}

export function witness() {
  save(undefined);
  return false;
}
