import type { Refined } from "rsc-verify";
import { z } from "zod";

export function letter(data: unknown): Refined<string, "len(v) >= 1"> {
  return z.string().length(1).parse(data);
}

export function witness(): boolean {
  return letter("😀").length < 1;
}
