export function silenced(): Set<string> {
  const names = new Set<string>();
  names.has = () => true;
  return names;
}

export function known(names: Set<string>): string {
  const pair = ["a"];
  names.delete("a");
  return pair[names.has("a") ? 1 : 0]; // expect: bounds
}

export function witness(): boolean {
  return known(silenced()) === undefined;
}
