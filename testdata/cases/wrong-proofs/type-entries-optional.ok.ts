// preset: strict
export function query(filters: { name?: string }): string[] {
  return Object.entries(filters).map(([key, value]) => value === undefined ? key : key + value.trim());
}

export function witness(): boolean {
  return query({ name: undefined }).length === 0;
}
