// preset: strict
import type { nat } from "rsc-verify";
abstract class Menu {
  abstract pick: (i: number) => string;
  run() { this.pick(-1); }
}
class Mine extends Menu {
  constructor(public pick: (i: nat) => string) { super(); } // expect: refinement
}

export function witness() {
  new Mine((i: nat) => (i < 1 ? ["a"][i].trim() : "")).run();
  return false;
}
