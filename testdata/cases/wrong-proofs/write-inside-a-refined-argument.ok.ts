// preset: strict
import type { nat } from "rsc-verify";

interface List<T> { head: T; tail: List<T> | null }

function run(): boolean {
  const list: List<nat> = { head: 1, tail: { head: 1, tail: null } };
  if (list.tail) list.tail.head = 2;
  return list.tail !== null && list.tail.head < 0;
}
export function witness() {
  return run();
}
