// preset: strict
class Job {
  constructor() {
    Object.assign(this, { run: 1 }); // expect: variance
  }
  run() {}
}
export function witness() {
  new Job().run();
}
