import type { nat } from "rsc-verify";

class Cursor {
  at: nat = 0;
}

const saved = new Cursor();
const restore = () => saved;

export let make = () => new Cursor();

export function load(): void {
  make = restore;
}

export function witness(): boolean {
  load();
  return make().at < 0;
}
