export function labels(form: { title: string }): string[] {
  return Object.values(form) as string[]; // expect: cast
}

export function witness(): boolean {
  const form = { title: "a", size: 1 };
  return labels(form).some((label) => typeof label !== "string");
}
