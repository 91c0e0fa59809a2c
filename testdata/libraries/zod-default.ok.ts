import type { pos } from "rsc-verify";
import { z } from "zod";

export function page(data: unknown): pos {
  return z.int().positive().optional().parse(data) ?? 1;
}

export function witness(): boolean {
  return page(undefined) < 1;
}
