import type { IArray } from "rsc-verify";

export function longest(words: IArray<string>): string {
  let best: { at: number; size: number } | undefined;
  for (let at = 0; at < words.length; at++) {
    if (!best || words[at].length > best.size) best = { at, size: words[at].length };
  }
  return best ? words[best.at] : "";
}

export function witness(): boolean {
  return longest(["a"]) === undefined;
}
