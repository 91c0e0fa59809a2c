export function size(table: Record<string, string | undefined>, key: string): number {
  return table[key] === undefined ? 0 : table[key].length; // expect: narrowing
}

export function witness(): boolean {
  const rest = ["a"];
  return size({ get once() { return rest.pop(); } }, "once") !== 1;
}
