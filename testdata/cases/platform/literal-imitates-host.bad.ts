export const queue = [1];

const memory: Storage = {
  length: 0,
  clear() {},
  getItem: () => null,
  key: () => null,
  removeItem() {},
  setItem: () => void queue.pop(),
};

export function first(storage: Storage): number {
  if (queue.length === 0) return 0;
  storage.setItem("a", "b");
  return queue[0]; // expect: bounds
}

export function witness(): boolean {
  return first(memory) === undefined;
}
