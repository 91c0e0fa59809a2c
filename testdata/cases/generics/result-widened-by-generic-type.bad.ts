// preset: strict
const names = ["a"];

function all<T>(_key: T) {
  return names;
}

const list: <T>(key: T) => (string | null)[] = all; // expect: variance

export function witness(): void {
  list(1).push(null);
  names.map((name) => name.trim());
}
