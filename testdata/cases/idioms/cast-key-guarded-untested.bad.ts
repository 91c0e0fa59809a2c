const COSTS = { bus: 2, tram: 3 };

export function fare(mode: string): string {
  const cost = COSTS[mode as keyof typeof COSTS]; // expect: cast
  if (cost === 0) return "";
  return cost.toFixed(2);
}

export function witness(): boolean {
  return fare("walk") + fare("0") !== "";
}
