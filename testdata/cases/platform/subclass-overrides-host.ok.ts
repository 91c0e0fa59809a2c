export const queue = [1];

class Counted extends EventTarget {
  override dispatchEvent(event: Event): boolean {
    queue.pop();
    return event.cancelable;
  }
}

export function first(target: EventTarget): number {
  if (queue.length === 0) return 0;
  target.addEventListener("a", () => {});
  return queue[0];
}

export function witness(): boolean {
  return first(new Counted()) === undefined;
}
