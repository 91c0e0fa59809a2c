export function second(): number {
  const words = ["a", "b"];
  const copy = words.map((word) => (words.pop(), word));
  return copy[1].length; // expect: bounds
}

export function witness(): boolean {
  return second() === 0;
}
