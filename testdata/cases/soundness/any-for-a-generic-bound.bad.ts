// preset: strict
interface Runner<A> { run<F extends (a: A) => string>(f: F): string }

export function start<A>(runner: Runner<A>, job: { step: any }): string {
  return runner.run(job.step); // expect: any
}

export function witness(): boolean {
  return start<string>({ run: (f) => f("a").trim() }, { step: () => 1 }) === "?";
}
