import type { pos } from "rsc-verify";
import * as v from "valibot";

const Query = v.object({ page: v.pipe(v.fallback(v.number(), 0), v.integer(), v.minValue(1)) });

export function page(data: unknown): pos {
  return v.parse(Query, data).page; // expect: refinement
}

export function witness(): boolean {
  return page({}) < 1;
}
