// preset: strict
import type { pos } from "rsc-verify";

interface Pickers<T> { all: ((place: T) => string)[] }

function run(): boolean {
  const pickers: Pickers<pos> = { all: [(place) => (place <= 1 ? ["gold"][place - 1].trim() : "none")] };
  return pickers.all[0](0) === ""; // expect: refinement
}
export function witness() {
  return run();
}
