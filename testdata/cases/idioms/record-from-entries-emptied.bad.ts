const SIZES: Size[] = ["small", "large"];
type Size = "small" | "large";

function measure(size: Size): number {
  SIZES.pop();
  return size.length;
}

export function widths(): Record<Size, number> {
  return Object.fromEntries(SIZES.map((size) => [size, measure(size)])) as unknown as Record<Size, number>; // expect: cast
}

export function witness(): boolean {
  return typeof widths().large !== "number";
}
