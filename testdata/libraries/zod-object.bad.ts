import type { NEArray, Refined, pos } from "rsc-verify";
import { z } from "zod";

type Email = Refined<string, "v.includes('@')">;

interface Line {
  readonly quantity: pos;
  readonly note?: Refined<string, "len(v) > 0">;
}

interface Order {
  readonly buyer: Email;
  readonly lines: NEArray<Line>;
}

const MOST = 99;
const quantity = z.int().min(0, "too few").max(MOST);
const Line = z.object({ quantity }).extend({ note: z.string().trim().nonempty().optional() });
const Order = z.strictObject({ buyer: z.email(), lines: Line.array().min(1) });

export function order(data: unknown): Order {
  return Order.parse(data); // expect: refinement
}

export function tried(data: unknown): Order | undefined {
  const result = Order.safeParse(data);
  return result.success ? result.data : undefined; // expect: refinement
}

export function witness(): boolean {
  return order({ buyer: "a@b.co", lines: [{ quantity: 0 }] }).lines.some((line) => line.quantity < 1);
}
