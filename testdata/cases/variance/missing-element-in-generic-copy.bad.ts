// preset: strict
function select<T extends { selected?: string }>(state: T, rows: { id: string }[]): T {
  return { ...state, selected: rows[0]?.id };
}

export function witness(): void {
  select({ selected: "a" }, []).selected.trim(); // expect: variance
}
