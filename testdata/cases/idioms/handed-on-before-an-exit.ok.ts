export function only(names: string[], report: (found: string[]) => void, save: () => void): string {
  const found = names.filter((name) => name !== "");
  if (found.length === 0) return "";
  if (found.length > 1) {
    report(found);
    return "";
  }
  save();
  return found[0].trim();
}

export function witness(): boolean {
  let kept: string[] = [];
  const save = () => kept.splice(0);
  return only(["a"], (found) => (kept = found), save) + only(["b", "c"], (found) => (kept = found), save) !== "a";
}
