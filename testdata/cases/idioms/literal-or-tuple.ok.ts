const turned = (x: number, y: number): [number, number] => [-y, x];
function offset(x: number, y: number, turns: boolean, show: (x: number) => void) {
  show(x);
  if (turns) return turned(x, y);
  return [x, y];
}
function either(pair: [number, number], flips: boolean) {
  return flips ? [pair[1], pair[0]] : pair;
}
export function sum(turns: boolean, show: (x: number) => void): number {
  const [x, y] = offset(1, 2, turns, show);
  const [p, q] = either([x, y], turns);
  return p + q;
}
export function witness(): boolean {
  return Number.isNaN(sum(false, () => {}));
}
