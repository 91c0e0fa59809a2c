// preset: strict
type Selectors = Record<string, (xs: string[]) => unknown>;
const select = { first: (xs: string[]) => xs[0] } satisfies Selectors; // expect: bounds

export function witness() {
  select.first([]).trim();
  return false;
}
