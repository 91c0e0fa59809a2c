// preset: strict
const names = ["Ann"];
const list = <T>(_: T) => names;

export function witness(): boolean {
  const source: (key: number) => (string | null)[] = list; // expect: variance
  source(1).push(null);
  return names.some((name) => name === null);
}
