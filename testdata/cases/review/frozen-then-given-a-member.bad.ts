// preset: strict
const EMPTY = Object.freeze({});

export function witness() {
  const counts: Record<string, number> = EMPTY; // expect: immutability
  counts.a = 1;
}
