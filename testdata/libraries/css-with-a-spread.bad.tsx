import type { CSSProperties } from "react";

export function sized(style: { color: string }, width: string, isHidden: boolean): CSSProperties {
  return { "--width": width, ...style, ["--gap"]: 0, ...(isHidden && { display: "none" }) } as CSSProperties; // expect: cast
}

export function witness(): boolean {
  const style = { color: "red", position: 1 };
  return sized(style, "1px", true).position !== undefined;
}
