import type { CSSProperties } from "react";

export function sized(style: CSSProperties | undefined, width: string, isHidden: boolean): CSSProperties {
  return { "--width": width, ...style, ["--gap"]: 0, ...(isHidden && { display: "none" }) } as CSSProperties;
}

export function witness(): boolean {
  const style = { color: "red" };
  return sized(style, "1px", true).position !== undefined;
}
