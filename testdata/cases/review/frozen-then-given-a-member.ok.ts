// preset: strict
const EMPTY = Object.freeze({});

export function witness() {
  const counts: Record<string, number> = { ...EMPTY };
  counts.a = 1;
}
