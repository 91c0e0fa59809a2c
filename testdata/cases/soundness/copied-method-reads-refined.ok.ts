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
  const copy: Counter = { ...zero, count: 1 };
  return copy.read() < 0;
}
