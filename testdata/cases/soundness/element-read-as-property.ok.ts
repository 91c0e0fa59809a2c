export function pick(names: string[], positions: [number], view: { 0: number }): string {
  if (!Number.isInteger(view[0]) || view[0] < 0 || view[0] >= names.length) return "";
  return names[view[0]];
}

export function witness(): boolean {
  const positions: [number] = [0];
  return pick(["a"], positions, positions).length < 0;
}
