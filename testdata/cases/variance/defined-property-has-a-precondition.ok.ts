// preset: strict
import type { nat } from "rsc-verify";
const at = (i: nat) => (i < 1 ? ["a"][i].trim() : "");
function run() {
  const menu: { pick?: (i: number) => string } = {};
  Object.defineProperty(menu, "pick", { value: (i: number) => String(i) });
  menu.pick?.(-1);
}

export function witness() {
  run();
  return false;
}
