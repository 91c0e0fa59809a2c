// preset: strict
const select = { first: (xs: string[]): string | undefined => xs[0] } satisfies Record<string, (xs: string[]) => unknown>;

export function witness() {
  select.first([])?.trim();
  return false;
}
