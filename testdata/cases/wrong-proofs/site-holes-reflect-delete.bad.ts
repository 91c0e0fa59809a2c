export function width(): number {
  const cells = new Array<string>(2);
  Reflect.deleteProperty(cells, 1);
  return cells[0].length; // expect: bounds
}

export function witness(): boolean {
  return width() !== 0;
}
