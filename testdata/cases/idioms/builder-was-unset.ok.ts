interface Totals { sum: number }

export function first(amounts: number[], names: readonly [string], show: (totals: Totals) => void): string {
  const totals = {} as Totals;
  for (const amount of amounts) totals.sum = amount;
  const wasUnset = totals.sum === undefined;
  totals.sum = 0;
  show(totals);
  return wasUnset ? names[0].trim() : "";
}

export function witness(): boolean {
  return first([], ["none"], () => {}) !== "none";
}
