export function label(labels: Record<string, string>, key: string): string {
  return Object.hasOwn(labels, key) ? (labels[key] as string) : "";
}

export function witness(): boolean {
  return typeof label({}, "constructor") !== "string";
}
