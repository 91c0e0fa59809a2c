// preset: strict
function at(xs: string[], i: number): string;
function at(xs: string[], i: number, optional: true): string | undefined;
function at(xs: string[], i: number, optional?: true): string | undefined {
  return xs[i]; // expect: overload
}

export function witness() {
  at([], 0).trim();
  return false;
}
