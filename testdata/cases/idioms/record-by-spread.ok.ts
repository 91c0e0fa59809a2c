const SIZES = ["small", "large"] as const;
type Size = (typeof SIZES)[number];

export function widths(): Record<Size, number> {
  return SIZES.reduce((all, size) => ({ ...all, [size]: size.length }), {} as Record<Size, number>);
}

export function witness(): boolean {
  return widths().large === undefined;
}
