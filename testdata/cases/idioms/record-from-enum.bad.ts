enum Side { Left = "left", Right = "right" }

export function margins(): Record<Side, number> {
  const result = {} as Record<Side, number>; // expect: cast
  Object.values(Side).slice(1).forEach((side) => {
    result[side] = 0;
  });
  return result;
}

export function witness(): boolean {
  return margins().left === undefined;
}
