// preset: strict
class Counter {
  count = 0;
  up(): number { return ++this.count; }
  down(): number { return --this.count; }
}

export function step(counter: Counter, way: "up" | "down"): number {
  const move = () => counter[way]();
  return move();
}

export function witness(): boolean {
  return step(new Counter(), "up") !== 1;
}
