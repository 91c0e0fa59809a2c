import * as z from "zod";

export function first(data: unknown): string {
  const names = z.array(z.string()).max(9).parse(data);
  console.log(names.length);
  return names[0]; // expect: bounds
}

export function witness(): boolean {
  return first([]) === undefined;
}
