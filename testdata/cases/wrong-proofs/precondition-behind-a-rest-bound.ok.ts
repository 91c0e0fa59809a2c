import type { NEArray } from "rsc-verify";
function first(items: readonly string[]): string {
  return items[0]?.trim() ?? "a";
}
function run<F extends (...lists: string[][]) => string>(pick: F): string {
  return pick([]);
}
export function witness(): boolean {
  return run(first) !== "a";
}
