import type { nat } from "rsc-verify";

class Cursor {
  at: nat = 0;
}

class Caret extends Cursor {
  blinks = true;
}

namespace Clock {
  export function hour(): nat {
    return 0;
  }
}

const stopped = { hour: (): nat => 1 };

export const Kind: typeof Cursor = Caret;
export const clock: typeof Clock = stopped;
export const real: typeof Clock = Clock;

export function witness(): boolean {
  return new Kind().at < 0 && clock.hour() < 0;
}
