export function listOf<T extends string>(value: T | T[]): T[] {
  return Array.isArray(value) ? (value as T[]) : [];
}

export function witness(): boolean {
  return listOf<string>(["a"]).some((row) => typeof row !== "string");
}
