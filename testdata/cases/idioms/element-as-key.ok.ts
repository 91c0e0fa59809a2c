const VALUES: Record<string, number> = { I: 1, V: 5 };

export function isSubtracted(digits: string[], i: number): boolean {
  return VALUES[digits[i]] > 1;
}

export function witness(): boolean {
  return isSubtracted(["I"], 1);
}
