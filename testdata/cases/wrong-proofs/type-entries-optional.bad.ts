// preset: strict
export function query(filters: { name?: string }): string[] {
  return Object.entries(filters).map(([key, value]) => key + value.trim()); // expect: variance
}

export function witness(): boolean {
  return query({ name: undefined }).length === 0;
}
