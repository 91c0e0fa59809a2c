export function type(headers: Headers): string {
  if (headers.get("Content-Type") === null) return "";
  headers.delete("content-type");
  return headers.get("Content-Type")!; // expect: nonnull
}

export function witness(): boolean {
  return type(new Headers({ "content-type": "text/plain" })) === null;
}
