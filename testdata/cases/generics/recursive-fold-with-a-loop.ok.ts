// preset: strict
import type { nat } from "rsc-verify";

interface Tree<A> { value: A; children: readonly Tree<A>[] }

function fold<A, R>(tree: Tree<A>, step: (result: R, value: A) => R, seed: R): R {
  let result = step(seed, tree.value);
  for (const child of tree.children) result = fold(child, step, result);
  return result;
}

export function total(tree: Tree<nat>): nat {
  return fold(tree, (sum: number, value) => sum + value, 0);
}

export function witness(): boolean {
  return total({ value: 1, children: [] }) < 0;
}
