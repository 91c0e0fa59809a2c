export function widest(): number {
  function visit(...names: string[]): number {
    const width = names.length > 0 ? names[0].length : 0;
    return width > 0 ? visit() : width;
  }
  return visit("a");
}

export function witness(): boolean {
  return widest() > 0;
}
