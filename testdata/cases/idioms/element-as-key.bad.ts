const VALUES: Record<string, number> = { I: 1, V: 5 };

export function isSubtracted(digits: string[], i: number): boolean {
  return digits[i].length > 1; // expect: bounds
}

export function witness(): boolean {
  return isSubtracted(["I"], 1);
}
