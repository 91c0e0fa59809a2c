import type { nat } from "rsc-verify";

/*@ trusted */
function state<S>(value: S): [() => S, (next: S) => void] {
  return [() => value, (next) => { value = next; }];
}

export function level(run: (f: () => void) => void): nat {
  const [get, set] = state<nat>(1);
  const alias = set;
  function lower(): void {
    alias(get() - 2); // expect: refinement
  }
  run(lower);
  return get();
}

export function witness(): boolean {
  return level((f) => f()) < 0;
}
