// preset: strict
export function labels(): string[] {
  const items = [];
  items.push("a");
  const names: string[] = items;
  items.push(1); // expect: variance
  return names.map((name) => name.trim());
}

export function witness(): boolean {
  return labels().length === 0;
}
