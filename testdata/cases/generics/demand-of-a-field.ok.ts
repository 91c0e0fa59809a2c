import type { nat } from "rsc-verify";

type Handler<T> = (value: T) => void;

interface Strict { readonly on: Handler<nat> }

function fire(target: { readonly on: Handler<nat> }): void {
  target.on(1);
}

export function run(target: Strict): void {
  fire(target);
}

export function witness(): boolean {
  let least = 0;
  run({ on: (n) => { least = n; } });
  return least < 0;
}
