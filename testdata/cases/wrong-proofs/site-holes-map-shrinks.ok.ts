export function second(): number {
  const words = ["a", "b"];
  const copy = words.map((word) => word);
  return copy[1].length;
}

export function witness(): boolean {
  return second() === 0;
}
