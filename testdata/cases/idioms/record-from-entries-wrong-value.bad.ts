const SIZES = ["small", "large"] as const;
type Size = "small" | "large";

function measure(size: Size): number {
  return size.length;
}

export function widths(): Record<Size, number> {
  return Object.fromEntries(SIZES.map((size) => [size, size])) as unknown as Record<Size, number>; // expect: cast
}

export function witness(): boolean {
  return typeof widths().large !== "number";
}
