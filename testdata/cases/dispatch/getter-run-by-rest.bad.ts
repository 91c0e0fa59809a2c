const queue = ["a"];

interface Task {
  id: number;
  label: string;
}

export const lazy: Task = {
  id: 1,
  get label() {
    return queue.pop() ?? "";
  },
};

export function head(task: Task): [string, number, object] | undefined {
  if (queue.length === 0) return undefined;
  const { id, ...others } = task;
  return [queue[0], id, others]; // expect: bounds
}

export function witness(): boolean {
  return head(lazy)?.[0] === undefined;
}
