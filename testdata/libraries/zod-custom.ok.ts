import type { pos } from "rsc-verify";
import { z } from "zod";

const Count = z.custom<pos>((v) => typeof v === "number" && Number.isInteger(v) && v > 0);

export function count(data: unknown): pos {
  return Count.parse(data);
}

export function witness(): boolean {
  return count(1) < 1;
}
