// preset: strict
function label(this: { name: string }): string {
  return this.name.trim();
}

export function witness(): void {
  const button = { name: "a", label };
  const seen: { label(): string } = button;
  seen.label();
}
