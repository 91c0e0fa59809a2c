import type { pos } from "rsc-verify";
import * as v from "valibot";

const Query = v.object({ page: v.pipe(v.number(), v.integer(), v.minValue(1)) });

export function page(data: unknown): pos {
  return v.parse(Query, data).page;
}

export function witness(): boolean {
  return page({ page: 1 }) < 1;
}
