export function size(value: { length: number } | number): number {
  return typeof value === "object" ? value.length : (value as number); // expect: cast
}

export function witness(): boolean {
  return typeof size("a") !== "number";
}
