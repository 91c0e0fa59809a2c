// preset: strict
const names = ["Ann"];
const tools = { greet: Object.assign(() => "hello", { names }) };

export function witness(): boolean {
  const wide: { greet: { (): string; names: (string | null)[] } } = tools; // expect: variance
  wide.greet.names.push(null);
  return names.some((name) => name === null);
}
