const SIDES = ["left", "right"] as const;
type Side = (typeof SIDES)[number];

export function tally(moves: readonly Side[]): string {
  const counts = {} as Record<Side, number>;
  SIDES.forEach((side) => {
    counts[side] = 0;
  });
  for (const move of moves) counts[move]++;
  return counts.left.toFixed();
}

export function witness(): boolean {
  return tally(["left"]) !== "1";
}
