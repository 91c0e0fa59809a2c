// preset: strict
function as<T>(value: unknown, make: new () => T): T | null {
  return value instanceof make ? value : null;
}

export function witness(): void {
  as<Set<unknown>>(new Set([1]), Set)?.forEach((item) => String(item).trim());
}
