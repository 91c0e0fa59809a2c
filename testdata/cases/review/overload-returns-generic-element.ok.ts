// preset: strict
function first<T>(xs: T[]): T | undefined;
function first<T>(xs: T[], optional: true): T | undefined;
function first<T>(xs: T[], optional?: true): T | undefined {
  return xs[0];
}

export function witness() {
  first<string>([])?.trim();
  return false;
}
