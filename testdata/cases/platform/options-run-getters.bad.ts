export function first(xs: number[], target: EventTarget): number {
  if (xs.length === 0) return 0;
  target.addEventListener("wheel", () => {}, { get passive() { return xs.pop() === 1; } });
  return xs[0]; // expect: bounds
}

export function witness(): boolean {
  return first([1], new EventTarget()) === undefined;
}
