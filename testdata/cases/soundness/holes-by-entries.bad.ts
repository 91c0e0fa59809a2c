// preset: strict
export function width(): number {
  const names = new Array<string>(2);
  let width = 0;
  for (const [, name] of names.entries()) width += name.length; // expect: bounds
  return width;
}

export function witness(): boolean {
  return width() < 0;
}
