export function first(xs: number[], target: EventTarget): number {
  if (xs.length === 0) return 0;
  target.addEventListener("wheel", () => {}, { passive: xs.length > 0 });
  return xs[0];
}

export function witness(): boolean {
  return first([1], new EventTarget()) === undefined;
}
