const queue = ["a"];

class Job {
  readonly id = 1;

  toString(): string {
    return "job";
  }
}

export function mapped(jobs: Job[]): string {
  if (queue.length === 0) return "";
  jobs.map((job) => job.id);
  return queue[0];
}

export function sorted(jobs: Job[]): string {
  if (queue.length === 0) return "";
  jobs.toSorted((a, b) => a.id - b.id);
  return queue[0];
}

export function witness(): boolean {
  return mapped([new Job()]) === undefined;
}
