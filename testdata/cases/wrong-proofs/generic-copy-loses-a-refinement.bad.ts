// preset: strict
import type { nat } from "rsc-verify";
interface Stock { count: nat; spare: nat }
function unknown<T extends { count: number }>(item: T): T {
  return { ...item, count: -1 };
}
function run() {
  const stock: Stock = { count: 1, spare: 1 };
  return unknown(stock).count < 0; // expect: refinement
}
export function witness() {
  return run();
}
