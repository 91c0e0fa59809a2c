export function label(n: number): string {
  const format = (): string => unit.trim() + n;
  const unit = "kg";
  const text = format();
  return text;
}

export function witness(): boolean {
  return label(1) !== "kg1";
}
