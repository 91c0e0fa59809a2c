// preset: strict
const names = ["a"];

class Rows {
  *[Symbol.iterator]() {
    yield names;
  }
}

export function witness() {
  const rows: Iterable<(string | null)[]> = new Rows(); // expect: variance
  for (const row of rows) row.push(null);
  names.forEach((name) => name.trim());
}
