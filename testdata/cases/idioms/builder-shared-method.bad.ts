interface Job { name: string; tries: number; describe(): string }

export function make(name: () => string, publish: (job: Job) => string): Job {
  const job = { tries: 0 } as unknown as Job; // expect: cast
  job.describe = function () { return this.name.trim(); };
  job.describe();
  job.name = "job";
  publish(job);
  job.tries = job.tries.valueOf() + job.name.length;
  return job;
}

export function witness(): boolean {
  return make(() => { throw new Error("no name"); }, (job) => job.describe()).tries !== 3;
}
