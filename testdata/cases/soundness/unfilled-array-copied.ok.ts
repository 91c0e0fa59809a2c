// preset: strict
function names(): string[] {
  const slots: string[] = new Array(2);
  slots.fill("");
  return [...slots];
}

export function witness(): boolean {
  return names().some((name) => name === undefined);
}
