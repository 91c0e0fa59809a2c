interface Totals { sum: number }

export function first(amounts: number[], names: readonly [string]): string {
  const totals = {} as Totals;
  for (const amount of amounts) totals.sum = amount;
  if (totals.sum === undefined) return names[names.length + amounts.length].trim(); // expect: bounds
  return "";
}

export function witness(): boolean {
  return first([], ["none"]) !== "none";
}
