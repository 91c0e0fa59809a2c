import type { pos } from "rsc-verify";
import { gtValue, integer, number, parse, pipe, transform } from "valibot";

const lowered = transform((n: number) => n - 1);

export function count(data: unknown): pos {
  return parse(pipe(number(), lowered, integer(), gtValue(0)), data);
}

export function witness(): boolean {
  return count(2) < 1;
}
