export function drain(jobs: (() => void)[]): void {
  let job: () => void;
  while ((job = jobs.shift()!)) job();
}

export function witness(): boolean {
  drain([() => {}]);
  return false;
}
