import type { NEArray } from "rsc-verify";

function* sizes(words: NEArray<string>): Generator<number> {
  yield words[0]?.length ?? 0;
}

export function late(): boolean {
  const words = ["a"];
  const lazy = sizes(words);
  words.pop();
  return lazy.next().done === true;
}

export function witness(): boolean {
  return late();
}
