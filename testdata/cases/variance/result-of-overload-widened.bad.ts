// preset: strict
const names = ["Ann"];

function list(): string[];
function list(limit: number): string[];
function list(limit?: number): string[] {
  return limit ? names.slice(0, limit) : names;
}

export function witness(): boolean {
  const source: () => (string | null)[] = list; // expect: variance
  source().push(null);
  return names.some((name) => name === null);
}
