export function width(box: { name?: string }): number {
  const clear = () => {
    box.name = undefined;
  };
  if (box.name === undefined) return 0;
  return (() => {
    clear();
    return box.name.length; // expect: narrowing
  })();
}

export function witness(): boolean {
  return width({ name: "a" }) < 0;
}
