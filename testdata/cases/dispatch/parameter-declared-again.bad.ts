function after(step: () => void, queue: string[], other: () => void): string {
  var step = other;
  if (queue.length === 0) return "";
  step();
  return queue[0]; // expect: bounds
}

export function head(queue: string[], other: () => void): string {
  return after(() => {}, queue, other);
}

export function witness(): boolean {
  const queue = ["a"];
  return head(queue, () => queue.pop()) === undefined;
}
