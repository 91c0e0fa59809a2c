export function labels(form: Record<string, string>): string[] {
  return Object.values(form) as string[];
}

export function witness(): boolean {
  const form = { title: "a", size: "1" };
  return labels(form).some((label) => typeof label !== "string");
}
