// preset: application
export function title(text: string): string {
  return (parseOptionalString(JSON.parse(text)?.title) ?? "").trim();
}

function parseOptionalString(value: unknown): string | null | undefined {
  if (value === null || value === undefined) return value;
  if (typeof value === "string") return value as string;
  throw new TypeError("expected string");
}

export function witness(): boolean {
  return title("null") + title("{}") + title('{"title": null}') !== "";
}
