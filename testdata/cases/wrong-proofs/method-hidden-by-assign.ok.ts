// preset: strict
class Job {
  constructor() {
    Object.assign(this, { runs: 1 });
  }
  run() {}
}
export function witness() {
  new Job().run();
}
