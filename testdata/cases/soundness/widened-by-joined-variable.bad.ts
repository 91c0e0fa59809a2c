// preset: strict
export function pad(names: string[], cells: (string | null)[], isNamed: boolean): void {
  let list;
  if (isNamed) list = names; // expect: variance
  else list = cells;
  list.push(null);
}
export function witness() {
  const names = ["a"];
  pad(names, [], true);
  names.forEach((name) => name.trim());
  return false;
}
