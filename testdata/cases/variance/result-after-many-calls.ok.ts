// preset: strict
const names = ["Ann"];
const open = () => () => () => () => () => () => names;

export function witness(): boolean {
  const source: () => () => () => () => () => () => (string | null)[] = open;
  source()()()()()().includes(null);
  return names.some((name) => name === null);
}
