// preset: strict
import type { nat } from "rsc-verify";

function* each(names: Set<string>) {
  yield* names;
}
function nameAt(names: Set<string>, i: nat) {
  const all = [...each(names)];
  return all[i].trim(); // expect: bounds
}

export function witness() {
  nameAt(new Set(), 0);
  return false;
}
