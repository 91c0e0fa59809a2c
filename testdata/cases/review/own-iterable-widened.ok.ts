// preset: strict
const names = ["a"];

class Rows {
  *[Symbol.iterator]() {
    yield names;
  }
}

export function witness() {
  const rows: Iterable<(string | null)[]> = new Rows();
  for (const row of rows) row.includes(null);
  names.forEach((name) => name.trim());
}
