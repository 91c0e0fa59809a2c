import os from "node:os";

export const queue = [1];

export function first(): number {
  if (queue.length === 0) return 0;
  os.freemem();
  return queue[0];
}

export function witness(): boolean {
  os.totalmem = () => queue.pop() ?? 0;
  return first() === undefined;
}
