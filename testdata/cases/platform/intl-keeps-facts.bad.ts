export function label(xs: number[], locale: string): string {
  if (xs.length === 0) return "";
  const format = new Intl.NumberFormat(locale, { get maximumFractionDigits() { return xs.pop(); } });
  return format.format(1) + xs[0].toFixed(); // expect: bounds
}

export function witness(): boolean {
  return label([1], "en") !== "11";
}
