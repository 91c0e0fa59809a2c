import type { pos } from "rsc-verify";
import { gtValue, integer, number, parse, pipe, transform } from "valibot";

const lowered = transform((n: number) => n - 1);

export function count(data: unknown): pos {
  return parse(pipe(number(), integer(), gtValue(0), lowered), data); // expect: refinement
}

export function witness(): boolean {
  return count(1) < 1;
}
