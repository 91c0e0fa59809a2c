// preset: strict
function label(this: { name: string }): string {
  return this.name.trim();
}

export function witness(): void {
  const button = { label };
  const seen: { label(): string } = button; // expect: variance
  seen.label();
}
