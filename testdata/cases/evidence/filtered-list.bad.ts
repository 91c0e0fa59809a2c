// preset: application
export class Queue {
  private jobs: { done: boolean; name: string }[] = [];

  next(): string {
    const waiting = this.jobs.filter((job) => !job.done);
    return waiting[0].name; // expect: bounds
  }
}

export function witness(): boolean {
  return new Queue().next() !== "";
}
