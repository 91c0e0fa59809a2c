import type { pos } from "rsc-verify";
import { z } from "zod";

export function page(data: unknown): pos {
  return z.int().positive().default(0).parse(data) ?? 1; // expect: refinement
}

export function witness(): boolean {
  return page(undefined) < 1;
}
