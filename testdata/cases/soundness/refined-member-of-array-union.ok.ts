// preset: strict
import type { nat } from "rsc-verify";

type Outcome = [true, nat] | [false, number];

function outcome(n: number): Outcome {
  return [false, n];
}

export function witness(): boolean {
  const result = outcome(-1);
  return result[0] && result[1] < 0;
}
