import { z } from "zod";

export function first(data: unknown): string {
  const { names } = z.object({ names: z.array(z.string()).min(1) }).parse(data);
  names.push("");
  return names[0];
}

export function witness(): boolean {
  return first({ names: ["a"] }) === undefined;
}
