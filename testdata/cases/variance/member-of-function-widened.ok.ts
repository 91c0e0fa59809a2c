// preset: strict
const names = ["Ann"];
const tools = { greet: Object.assign(() => "hello", { names }) };

export function witness(): boolean {
  const wide: { greet: { (): string; names: (string | null)[] } } = tools;
  wide.greet.names.includes(null);
  return names.some((name) => name === null);
}
