export function label(labels: Record<string, string>, key: string): string {
  return key in labels ? (labels[key] as string) : ""; // expect: cast
}

export function witness(): boolean {
  return typeof label({}, "constructor") !== "string";
}
