export function first(xs: number[], target: EventTarget): number {
  if (xs.length === 0) return 0;
  target.addEventListener("reset", () => void xs.pop(), { once: true });
  const event = new CustomEvent("reset", { detail: performance.now() });
  target.dispatchEvent(event);
  return xs[0]; // expect: bounds
}

export function witness(): boolean {
  return first([1], new EventTarget()) === undefined;
}
