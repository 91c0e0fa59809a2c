const UNITS = { metre: 1, mile: 1609 };

export function define(): void {
}

export function units(): ["metre" | "mile", number][] {
  return Object.entries(UNITS) as [keyof typeof UNITS, number][];
}

export function witness(): boolean {
  define();
  return units().length !== 2;
}
