// preset: strict
const names = ["Ann"];

function list(): string[];
function list(limit: number): string[];
function list(limit?: number): string[] {
  return names.slice(0, limit);
}

export function witness(): boolean {
  const source: () => (string | null)[] = list;
  source().push(null);
  return names.some((name) => name === null);
}
