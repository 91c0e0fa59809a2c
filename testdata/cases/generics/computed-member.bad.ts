import type { nat } from "rsc-verify";

interface Store<T> {
  replace(value: T): void;
  patch(value: Exclude<T, string>): void;
}

export function reset(store: Store<nat>): void {
  store.patch(-1); // expect: refinement
}

export function witness(): boolean {
  let least = 0;
  reset({ replace() {}, patch: (n) => { least = n; } });
  return least < 0;
}
