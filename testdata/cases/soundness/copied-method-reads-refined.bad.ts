// preset: strict
import type { nat } from "rsc-verify";

interface Counter { count: nat; read(): nat }

const zero: Counter = {
  count: 0,
  read() {
    return this.count;
  },
};

export function witness(): boolean {
  const copy = { ...zero, count: -1 }; // expect: refinement
  return copy.read() < 0;
}
