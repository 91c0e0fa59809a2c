export const queue = [1];

class Counted extends EventTarget {
  override addEventListener(type: string): void {
    queue.pop();
  }
}

export function first(target: EventTarget): number {
  if (queue.length === 0) return 0;
  target.addEventListener("a", () => {});
  return queue[0]; // expect: bounds
}

export function witness(): boolean {
  return first(new Counted()) === undefined;
}
