import type { pos } from "rsc-verify";
import { z } from "zod";

export async function page(data: unknown): Promise<pos> {
  return await z.int().positive().default(0).parseAsync(data); // expect: refinement
}

export async function witness(): Promise<boolean> {
  return (await page(undefined)) < 1;
}
