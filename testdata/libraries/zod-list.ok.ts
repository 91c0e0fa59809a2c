import * as z from "zod";

export function first(data: unknown): string {
  const names = z.array(z.string()).min(1).parse(data);
  console.log(names.length);
  return names[0];
}

export function witness(): boolean {
  return first(["a"]) === undefined;
}
