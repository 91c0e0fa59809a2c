export function width(box: { name?: string }): number {
  const clear = () => {
    box.name = undefined;
  };
  if (box.name === undefined) return 0;
  return (() => {
    return box.name.length;
  })();
}

export function witness(): boolean {
  return width({ name: "a" }) < 0;
}
