export function pick(names: string[], positions: [number], view: { 0: number }): string {
  if (positions[0] !== 0 || names.length === 0) return "";
  view[0] = 7;
  return names[positions[0]]; // expect: bounds
}

export function witness(): boolean {
  const positions: [number] = [0];
  return pick(["a"], positions, positions).length < 0;
}
