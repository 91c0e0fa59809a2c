const DAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"] as const;

export function day(spoil: (date: Date) => void): string {
  const date = Object.freeze(new Date());
  spoil(date); // allow: immutability
  return DAYS[date.getDay()]; // expect: bounds
}

export function witness(): boolean {
  return day((date) => void date.setTime(NaN)) === undefined;
}
