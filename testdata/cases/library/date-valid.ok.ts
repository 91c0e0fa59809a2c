const DAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"] as const;

export function today(): string {
  return DAYS[new Date().getDay()] + DAYS[new Date(Date.now()).getUTCDay()];
}

export function day(date: Date): string {
  if (Number.isNaN(date.getTime())) return "";
  date.getHours();
  return DAYS[date.getDay()];
}

export function witness(): boolean {
  return day(new Date()) === undefined;
}
