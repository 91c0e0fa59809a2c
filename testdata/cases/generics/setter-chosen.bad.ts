import type { nat } from "rsc-verify";

/*@ trusted */
function state<S>(value: S): [() => S, (next: S) => void] {
  return [() => value, (next) => { value = next; }];
}

export function level(mine: boolean, other: (n: number) => void): nat {
  const [get, set] = state<nat>(1);
  (mine ? set : other)(-1); // expect: refinement
  return get();
}

export function witness(): boolean {
  return level(true, () => {}) < 0;
}
