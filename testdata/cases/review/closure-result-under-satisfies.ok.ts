// preset: strict
type Selectors = Record<string, (xs: string[]) => unknown>;
const select: Selectors = { first: (xs: string[]) => xs[0] };

export function witness() {
  select.first?.([]);
  return false;
}
