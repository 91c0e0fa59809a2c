import type { nat } from "rsc-verify";
import { z } from "zod";

const Count = z.custom<{ n: nat }>(() => true); // expect: annotation

export function count(data: unknown): nat {
  return Count.parse(data).n;
}

export function witness(): boolean {
  return count({ n: -1 }) < 0;
}
