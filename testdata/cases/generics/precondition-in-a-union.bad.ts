import type { nat } from "rsc-verify";

function apply(step: number | ((n: number) => number)): number {
  return typeof step === "number" ? step : step(-1);
}

export function root(): number {
  return apply((n: nat) => Math.sqrt(n)); // expect: refinement
}

export function witness(): boolean {
  return Number.isNaN(root());
}
