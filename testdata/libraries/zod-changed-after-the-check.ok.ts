import { z } from "zod";

export function initial(data: unknown): string {
  return z.string().trim().min(1).parse(data)[0];
}

export function witness(): boolean {
  return initial("a") === undefined;
}
