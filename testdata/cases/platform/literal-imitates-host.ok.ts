export const queue = [1];

const memory = {
  length: 0,
  clear() {},
  getItem: () => null,
  removeItem() {},
  setItem: () => void queue.pop(),
};

export function first(storage: Storage): number {
  if (queue.length === 0) return 0;
  storage.setItem("a", "b");
  return queue[0];
}

export function witness(): boolean {
  return memory.length > 0;
}
