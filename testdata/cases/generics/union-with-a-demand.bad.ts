import type { nat } from "rsc-verify";

interface Sink<T> {
  put(value: T): void;
}

export function drain(target: Sink<nat> | { readonly path: string }): void {
  if ("put" in target) target.put(-1); // expect: refinement
}

export function witness(): boolean {
  let least = 0;
  drain({ put: (n) => { least = n; } });
  return least < 0;
}
