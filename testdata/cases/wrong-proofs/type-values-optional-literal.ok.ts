export function sizes(): number[] {
  const filters: { name?: string } = { name: undefined };
  return Object.values(filters).map((value) => (value ?? "").length);
}

export function witness(): boolean {
  return sizes().length === 0;
}
