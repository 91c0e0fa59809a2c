class Job {
  run(): void {}
}

export function copy(job: Job): Job {
  return Object.assign({}, job) as Job; // expect: cast
}

export function witness(): boolean {
  return copy(new Job()).run === undefined;
}
