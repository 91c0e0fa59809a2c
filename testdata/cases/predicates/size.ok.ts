import type { Refined } from "rsc-verify";

function anyOf(choices: Refined<ReadonlySet<string>, "v.size > 0">): string {
  const [first] = choices;
  return first;
}

export function pick(choices: Set<string>): string {
  if (choices.size === 0) return "";
  return anyOf(choices);
}

export function witness(): boolean {
  return pick(new Set(["a"])) === undefined;
}
