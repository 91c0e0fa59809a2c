enum Side { Left, Right }

export function bit(side: Side): 0 | 1 {
  return side !== 0 && side !== 1 ? 0 : (side as 0 | 1);
}

export function witness(): boolean {
  const stored: number = 5;
  return bit(stored) > 1;
}
