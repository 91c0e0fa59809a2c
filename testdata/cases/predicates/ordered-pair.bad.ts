import type { Refined, int, nat } from "rsc-verify";

type Span = Refined<readonly [int, int], "v[0] <= v[1]">;

export function span(a: int, b: int): Span {
  return a <= b ? [a, b] : [a, b]; // expect: refinement
}

export function widest(spans: readonly Span[], log: () => void): nat {
  let most = 0;
  for (const s of spans) {
    log();
    const [from, to] = s;
    if (to - from > most) most = to - from;
  }
  return most;
}

export function width(s: Span): nat {
  return s[1] - s[0];
}

export function witness(): boolean {
  return width(span(2, 1)) < 0;
}
