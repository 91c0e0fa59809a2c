import type { idx } from "rsc-verify";

export function row(props: { items: string[]; at: idx<typeof props.items> }, log: () => void): string {
  return props.items[props.at];
}

export function witness(): boolean {
  const items = ["a"];
  return row({ items, at: 0 }, () => items.pop()) === undefined;
}
