// preset: strict
function run<A extends { parse(text: any): string }>(parser: A, text: Parameters<A["parse"]>[0] = null): string {
  return parser.parse(text);
}

export function witness(): void {
  const lines: string[] = [];
  run({ parse: (text: string) => text.trim() }, lines[0]); // expect: variance
}
