import type { NEArray } from "rsc-verify";
function first(items: NEArray<string>): string {
  return items[0].trim();
}
function run<F extends (...lists: string[][]) => string>(pick: F): string {
  return pick([]);
}
export function witness(): boolean {
  return run(first) !== "a"; // expect: refinement
}
