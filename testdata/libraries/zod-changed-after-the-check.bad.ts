import { z } from "zod";

export function initial(data: unknown): string {
  return z.string().min(1).trim().parse(data)[0]; // expect: bounds
}

export function witness(): boolean {
  return initial(" ") === undefined;
}
