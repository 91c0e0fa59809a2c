// preset: strict
export function name(rows: { name: string }[]): string {
  return { ...(rows[0] ?? {}) }.name.trim(); // expect: bounds
}

export function witness(): boolean {
  return name([]) === "?";
}
