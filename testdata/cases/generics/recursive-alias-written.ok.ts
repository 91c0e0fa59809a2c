// preset: strict
import type { pos } from "rsc-verify";

type Tree<T> = { value: T; children: Tree<T>[] };

function reset(tree: Tree<pos>): void {
  for (const child of tree.children) child.value = 1;
}

export function firstChild(tree: Tree<pos>): pos {
  reset(tree);
  return tree.children.length > 0 ? tree.children[0].value : 1;
}

export function witness(): boolean {
  return firstChild({ value: 1, children: [{ value: 1, children: [] }] }) < 1;
}
