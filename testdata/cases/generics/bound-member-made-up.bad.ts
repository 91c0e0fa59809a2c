// preset: strict
function ids<T extends { id: string | null }>(rows: T[]): T["id"][] {
  const found: T["id"][] = [];
  for (const row of rows) found.push(null);
  return found;
}

export const witness = () => ids([{ id: "a" }]).forEach((id) => id.trim()); // expect: variance
