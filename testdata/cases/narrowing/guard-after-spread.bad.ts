// preset: strict
function isText(_first?: unknown, value?: unknown, _last?: unknown): value is string {
  return typeof value === "string";
}

export function witness(): void {
  const pair: [number, string] = [1, "a"];
  const value: unknown = pair[0];
  if (isText(...pair, value)) value.trim(); // expect: narrowing
}
