enum Side { Left, Right }

export function bit(side: Side): 0 | 1 {
  return (side as 0 | 1); // expect: cast
}

export function witness(): boolean {
  const stored: number = 5;
  return bit(stored) > 1;
}
