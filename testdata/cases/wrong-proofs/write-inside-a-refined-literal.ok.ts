// preset: strict
import type { nat } from "rsc-verify";

function run(): boolean {
  const rows: nat[][] = [[]];
  rows[0].push(1);
  return rows[0].some((n) => n < 0);
}
export function witness() {
  return run();
}
