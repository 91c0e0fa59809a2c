export function label(n: number): string {
  const format = (): string => unit.trim() + n;
  const text = format(); // expect: init
  const unit = "kg";
  return text;
}

export function witness(): boolean {
  return label(1) !== "kg1";
}
