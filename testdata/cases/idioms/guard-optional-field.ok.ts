export function isNote(value: unknown): value is { title?: string } {
  if (typeof value !== "object" || value === null) return false;
  const fields = value as Record<string, unknown>;
  return fields.title === undefined || typeof fields.title === "string";
}

export function witness(): boolean {
  const note: unknown = { title: 0 };
  return isNote(note) && note.title?.trim() === "";
}
