// preset: application
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && !Array.isArray(value); // expect: guard
}

export function witness(): boolean {
  return isRecord(null);
}
