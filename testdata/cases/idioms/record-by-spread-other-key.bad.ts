const SIZES = ["small", "large"] as const;
type Size = (typeof SIZES)[number];

export function widths(): Record<Size, number> {
  return SIZES.reduce((all, size) => ({ ...all, [SIZES[0]]: size.length }), {} as Record<Size, number>); // expect: cast
}

export function witness(): boolean {
  return widths().large === undefined;
}
