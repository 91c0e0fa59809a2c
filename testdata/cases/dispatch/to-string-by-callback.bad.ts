const queue = ["a"];

class Job {
  readonly id = 1;

  toString(): string {
    return queue.pop() ?? "";
  }
}

export function mapped(jobs: Job[]): string {
  if (queue.length === 0) return "";
  jobs.map(String);
  return queue[0]; // expect: bounds
}

export function sorted(jobs: Job[]): string {
  if (queue.length === 0) return "";
  jobs.toSorted();
  return queue[0]; // expect: bounds
}

export function witness(): boolean {
  return mapped([new Job()]) === undefined;
}
