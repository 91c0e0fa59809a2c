const SIZES = ["small", "medium", "large"] as const;
type Size = (typeof SIZES)[number];

export function widths(measure: (size: Size) => number): Record<Size, number> {
  const result = {} as Record<Size, number>; // expect: cast
  for (const size of ["small", "large"] as const) {
    const width = measure(size);
    result[size] = width;
  }
  return result;
}

export function witness(): boolean {
  return widths((size) => size.length).medium === undefined;
}
