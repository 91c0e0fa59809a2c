// preset: strict
function first<T>(xs: T[]): T;
function first<T>(xs: T[], optional: true): T | undefined;
function first<T>(xs: T[], optional?: true): T | undefined {
  return xs[0]; // expect: overload
}

export function witness() {
  first<string>([]).trim();
  return false;
}
