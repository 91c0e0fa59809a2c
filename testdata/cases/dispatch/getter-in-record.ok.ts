export function size(table: Record<string, string | undefined>, key: string): number {
  return table[key]?.length ?? 0;
}

export function witness(): boolean {
  const rest = ["a"];
  return size({ get once() { return rest.pop(); } }, "once") !== 1;
}
