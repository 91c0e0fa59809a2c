// preset: strict
const select = { first: (xs: string[]) => xs[0] } satisfies Record<string, (xs: string[]) => unknown>; // expect: bounds

export function witness() {
  select.first([]).trim();
  return false;
}
