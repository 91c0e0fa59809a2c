// preset: strict
function names(): string[] {
  const slots: string[] = new Array(2);
  return [...slots]; // expect: bounds
}

export function witness(): boolean {
  return names().some((name) => name === undefined);
}
