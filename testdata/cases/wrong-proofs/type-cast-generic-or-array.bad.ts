export function listOf<T>(value: T | T[]): T[] {
  return Array.isArray(value) ? (value as T[]) : []; // expect: cast
}

export function witness(): boolean {
  return listOf<string[]>(["a"]).some((row) => !Array.isArray(row));
}
