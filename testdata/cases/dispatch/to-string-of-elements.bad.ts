const queue = ["a"];

class Job {
  readonly id = 1;

  toString(): string {
    return queue.pop() ?? "";
  }
}

export function labelled(jobs: Job[]): string[] {
  if (queue.length === 0) return [];
  const label = `${jobs}`;
  return [queue[0], label]; // expect: bounds
}

export function witness(): boolean {
  return labelled([new Job()])[0] === undefined;
}
