export function silenced(): Set<string> {
  const names = new Set<string>();
  names.add("b");
  return names;
}

export function known(names: Set<string>): string {
  const pair = ["a"];
  names.delete("a");
  return pair[names.has("a") ? 1 : 0];
}

export function witness(): boolean {
  return known(silenced()) === undefined;
}
