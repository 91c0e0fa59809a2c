import type { Refined } from "rsc-verify";
import { z } from "zod";

type Word = Refined<string, "len(v) > 0">;

export function capital(word: Word): boolean {
  return word[0].toUpperCase() === word[0];
}

export const Name = z.string().refine((text) => text !== "" && capital(text));

export function witness(): boolean {
  return Name.safeParse("").success;
}
