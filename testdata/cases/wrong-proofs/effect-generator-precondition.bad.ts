import type { NEArray } from "rsc-verify";

export function* sizes(words: NEArray<string>): Generator<number> {
  yield words[0].length; // expect: bounds
}

export function witness(): boolean {
  const words = ["a"];
  const lazy = sizes(words);
  words.pop();
  return lazy.next().done === true;
}
