export function drain(jobs: (() => void)[]): void {
  let job: () => void;
  do {
    job = jobs.shift()!; // expect: nonnull
    job();
  } while (job !== undefined);
}

export function witness(): boolean {
  drain([() => {}]);
  return false;
}
