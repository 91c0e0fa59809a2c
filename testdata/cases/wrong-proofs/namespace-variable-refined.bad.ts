// preset: strict
import type { nat } from "rsc-verify";
namespace Stock {
  export let count: nat = 0;
}
function run() {
  Stock.count = -1; // expect: refinement
  return Stock.count < 0;
}
export function witness() {
  return run();
}
