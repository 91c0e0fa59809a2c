import type { idx } from "rsc-verify";

function row({ items, at }: { items: readonly string[]; at: idx<typeof items> }): string {
  return items[at];
}

export function last(items: readonly string[]): string {
  return items.length > 0 ? row({ items, at: items.length - 1 }) : "";
}

export function witness(): boolean {
  return last(["a"]) === undefined;
}
