export function label(xs: number[], locale: string): string {
  if (xs.length === 0) return "";
  const format = new Intl.NumberFormat(locale, { maximumFractionDigits: 2 });
  return format.format(1) + xs[0].toFixed();
}

export function witness(): boolean {
  return label([1], "en") !== "11";
}
