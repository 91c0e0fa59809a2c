import type { nat } from "rsc-verify";

/*@ trusted */
function state<S>(value: S): [() => S, (next: S) => void] {
  return [() => value, (next) => { value = next; }];
}

export function counter(): { read: () => nat; write: (n: nat) => void } {
  const [get, write] = state<nat>(1);
  return { read: (): nat => get(), write };
}

export function witness(): boolean {
  const c = counter();
  c.write(1);
  return c.read() < 0;
}
