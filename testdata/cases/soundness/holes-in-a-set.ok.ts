// preset: strict
export function width(): number {
  const names = new Array<string>(2).fill("");
  let width = 0;
  for (const name of new Set(names)) width += name.length;
  return width;
}

export function witness(): boolean {
  return width() < 0;
}
