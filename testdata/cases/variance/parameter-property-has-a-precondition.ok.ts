// preset: strict
import type { nat } from "rsc-verify";
abstract class Menu {
  abstract pick: (i: nat) => string;
  run() { this.pick(0); }
}
class Mine extends Menu {
  constructor(public pick: (i: nat) => string) { super(); }
}

export function witness() {
  new Mine((i: nat) => (i < 1 ? ["a"][i].trim() : "")).run();
  return false;
}
