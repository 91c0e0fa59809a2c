// preset: strict
import type { nat } from "rsc-verify";

interface Counter {
  counts(): Iterable<nat>;
}

class Once implements Counter {
  *counts() {
    yield 1;
  }
}

export function witness(): boolean {
  const counter: Counter = new Once();
  return [...counter.counts()].some((count) => count < 0);
}
