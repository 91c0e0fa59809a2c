import type { nat } from "rsc-verify";

/*@ trusted */
function state<S>(value: S): [() => S, (next: S) => void] {
  return [() => value, (next) => { value = next; }];
}

function reset(set: (n: nat) => void): void {
  set(0);
}

export function level(): nat {
  const [get, set] = state<nat>(1);
  reset(set);
  return get();
}

export function witness(): boolean {
  return level() < 0;
}
