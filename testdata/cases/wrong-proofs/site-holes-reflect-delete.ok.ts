export function width(): number {
  const cells = new Array<string>(2).fill("");
  Reflect.deleteProperty({}, 1);
  return cells[0].length;
}

export function witness(): boolean {
  return width() !== 0;
}
