export function first(names: string[]): number {
  if (names.length === 0) return 0;
  new Promise(() => {
    names.push("b");
    throw new Error("refused");
  }).catch(() => {});
  return names[0].length;
}

export function witness(): boolean {
  return first(["a"]) < 0;
}
