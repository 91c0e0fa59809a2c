export function digits(u: string | number | undefined): string {
  if (u == 1) return ((u ?? 0) as unknown as number).toFixed(0); // expect: cast|narrowing
  return "";
}

export function witness(): boolean {
  return digits("1") === "?";
}
