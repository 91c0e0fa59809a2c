// preset: strict
function select<T extends { selected?: string }>(state: T, rows: { id: string }[]): T {
  if (rows.length === 0) return state;
  return { ...state, selected: rows[0]?.id };
}

export function witness(): void {
  select({ selected: "a" }, []).selected.trim();
}
