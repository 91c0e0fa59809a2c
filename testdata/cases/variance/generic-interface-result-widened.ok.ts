// preset: strict
interface Source<T> {
  all(): T[];
}

export function witness(): boolean {
  const names = ["Ann"], source: Source<string> = { all: () => names };
  const wide: Source<string | null> = source;
  wide.all().includes(null);
  return names.some((name) => name === null);
}
