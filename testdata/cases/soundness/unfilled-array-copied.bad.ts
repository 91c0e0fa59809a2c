// preset: strict
function names(): string[] {
  const slots: string[] = new Array(2);
  return [...slots]; // expect: bounds
}

export function witness(): void {
  names().map((name) => name.trim());
}
