export function size(value: unknown[] | number): number {
  return typeof value === "object" ? value.length : (value as number);
}

export function witness(): boolean {
  return typeof size(["a"]) !== "number";
}
