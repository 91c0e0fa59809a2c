function span(log: () => void, from: number, to: number): number[] | null {
  log();
  if (from > to) return null;
  return from === to ? [from, to] : [from, to, to - from];
}

export function end(log: () => void, from: number): string {
  const found = span(log, from, 2);
  log();
  return found ? found[1].toFixed() : "";
}

export function witness(): boolean {
  return end(() => {}, 2) !== "2";
}
