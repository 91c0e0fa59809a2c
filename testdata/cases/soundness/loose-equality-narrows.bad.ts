export function digits(u: string | number | undefined): string {
  if (u == 1) return u.toFixed(0); // expect: narrowing
  return "";
}

export function witness(): boolean {
  return digits("1") === "?";
}
