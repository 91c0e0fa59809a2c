import type { nat } from "rsc-verify";

interface Cell<T> {
  get(): T;
  set(value: T | ((old: T) => T)): void;
}

/*@ trusted */
function cell<T>(value: T): Cell<T> {
  return { get: () => value, set: (next) => { value = next instanceof Function ? next(value) : next; } };
}

export function counted(): nat {
  const count = cell<nat>(-1); // expect: refinement
  count.set(-3); // expect: refinement
  count.set((old) => old - 1); // expect: refinement
  return count.get();
}

export function witness(): boolean {
  return counted() < 0;
}
