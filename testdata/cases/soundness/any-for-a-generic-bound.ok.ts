// preset: strict
interface Runner<A> { run<F extends (a: A) => string>(f: F): string }

export function start<A>(runner: Runner<A>, job: { step: (a: A) => string }): string {
  return runner.run(job.step);
}

export function witness(): boolean {
  return start<string>({ run: (f) => f("a").trim() }, { step: () => "b" }) === "?";
}
