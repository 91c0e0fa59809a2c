// preset: strict
function isLongText(value: unknown): value is string {
  return typeof value === "string" && value.length > 3;
}

export function witness(): void {
  const values: (string | number)[] = ["a", 1];
  const numbers = values.filter((value) => typeof value !== "string") as number[];
  numbers.map((n) => n.toFixed());
}
