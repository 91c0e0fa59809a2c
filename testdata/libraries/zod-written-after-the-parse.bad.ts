import { z } from "zod";

export function first(data: unknown): string {
  const { names } = z.object({ names: z.array(z.string()).min(1) }).parse(data);
  names.pop();
  return names[0]; // expect: bounds
}

export function witness(): boolean {
  return first({ names: ["a"] }) === undefined;
}
