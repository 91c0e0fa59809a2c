// preset: strict
interface Source {
  (): string[];
}

const names = ["Ann"];

export function witness(): boolean {
  const source: Source = () => names;
  const wide: () => (string | null)[] = source;
  wide().includes(null);
  return names.some((name) => name === null);
}
