const queue = ["a"];

export const lazy: Record<number, string> = {
  0: "",
};

export function head(labels: Record<number, string>, id: number): string[] {
  if (queue.length === 0) return [];
  const label = labels[id] ?? "";
  return [queue[0], label];
}

export function witness(): boolean {
  return head(lazy, 0)[0] === undefined;
}
