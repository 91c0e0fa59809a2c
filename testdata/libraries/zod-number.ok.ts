import type { pos } from "rsc-verify";
import { z } from "zod";

const Count = z.number().int().positive();

export function share(total: number, people: unknown): number {
  const heads: pos = Count.parse(people);
  return total / heads;
}

export function witness(): boolean {
  return !Number.isFinite(share(1, 1));
}
