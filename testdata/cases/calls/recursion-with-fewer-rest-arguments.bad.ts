export function widest(): number {
  function visit(...names: string[]): number {
    const width = names[0].length; // expect: bounds
    return width > 0 ? visit() : width;
  }
  return visit("a");
}

export function witness(): boolean {
  return widest() > 0;
}
