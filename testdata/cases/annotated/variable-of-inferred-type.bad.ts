import type { nat } from "rsc-verify";

class Cursor {
  at: nat = 0;
}

const saved = { at: -1 };
const restore = () => saved;

export let make = () => new Cursor();
export let tree = { a: { a: { a: { a: { a: { a: { a: { a: new Cursor() } } } } } } } }; // allow: refinement
const old = { a: { a: { a: { a: { a: { a: { a: { a: saved } } } } } } } }; // allow: refinement

export function load(): void {
  make = restore; // expect: refinement
  tree = old; // expect: refinement
}

export function witness(): boolean {
  load();
  return make().at < 0 && tree.a.a.a.a.a.a.a.a.at < 0;
}
