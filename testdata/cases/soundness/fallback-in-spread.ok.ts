// preset: strict
export function name(rows: { name: string }[]): string {
  return { ...(rows[0] ?? { name: "" }) }.name.trim();
}

export function witness(): boolean {
  return name([]) === "?";
}
