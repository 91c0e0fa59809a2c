import type { nat } from "rsc-verify";

class Cursor {
  at: nat = 0;
}

class Caret {
  at = -1;
}

namespace Clock {
  export function hour(): nat {
    return 0;
  }
}

const stopped = { hour: (): number => -1 };

export const Kind: typeof Cursor = Caret; // expect: refinement
export const clock: typeof Clock = stopped; // expect: refinement
export const real: typeof Clock = Clock;

export function witness(): boolean {
  return new Kind().at < 0 && clock.hour() < 0;
}
