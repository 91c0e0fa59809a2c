import type { CSSProperties } from "react";

export function sized(width: string): CSSProperties {
  return { "--width": width } as CSSProperties;
}

export function layered(layer: "absolute" | "fixed"): CSSProperties {
  return { "--layer": layer, position: layer } as CSSProperties;
}

export function witness(): boolean {
  return !sized("1px") || !["absolute", "fixed"].includes(layered("fixed").position ?? "");
}
