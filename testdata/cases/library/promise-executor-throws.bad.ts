export function first(names: string[]): number {
  if (names.length === 0) return 0;
  new Promise(() => {
    names.pop();
    throw new Error("refused");
  }).catch(() => {});
  return names[0].length; // expect: bounds
}

export function witness(): boolean {
  return first(["a"]) < 0;
}
