// preset: application
export class Queue {
  private jobs: { done: boolean; name: string }[] = [];

  next(): string {
    if (!this.jobs.some((job) => !job.done)) return "";
    const waiting = this.jobs.filter((job) => !job.done);
    return waiting[0].name;
  }
}

export function witness(): boolean {
  return new Queue().next() !== "";
}
