const ALL = { bus: 2, tram: 3, walk: "free" };
const COSTS: { bus: number; tram: number } = ALL;

export function fare(mode: string): string {
  const cost = COSTS[mode as keyof typeof COSTS]; // expect: cast
  if (cost === undefined) return "";
  return cost.toFixed(2);
}

export function witness(): boolean {
  return fare("walk") + fare("0") !== "";
}
