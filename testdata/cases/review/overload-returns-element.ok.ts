// preset: strict
function at(xs: string[], i: number): string | undefined;
function at(xs: string[], i: number, optional: true): string | undefined;
function at(xs: string[], i: number, optional?: true): string | undefined {
  return xs[i];
}

export function witness() {
  at([], 0)?.trim();
  return false;
}
