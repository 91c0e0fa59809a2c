/*@ rate :: (rates: Map<string, number>, code: {string | rates.has(v)}, log: () => void) => number */
export function rate(rates: Map<string, number>, code: string, log: () => void): number {
  log();
  return rates.get(code)!; // expect: nonnull
}

export function witness(): boolean {
  const rates = new Map([["eur", 1]]);
  return rate(rates, "eur", () => rates.clear()) === undefined;
}
