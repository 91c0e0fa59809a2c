// preset: strict
import type { nat } from "rsc-verify";

interface Page { size: nat; title: string }
function set<T, K extends keyof T>(draft: Partial<T>, key: K, value: T[K]): void {
  draft[key] = value;
}
export function witness() {
  const draft: Partial<Page> = {};
  set<Page, "size">(draft, "size", -1); // expect: refinement
  return (draft.size ?? 0) < 0;
}
