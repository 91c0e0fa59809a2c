export function type(headers: Headers): string {
  if (headers.get("Content-Type") === null) return "";
  headers.has("content-type");
  return headers.get("Content-Type")!;
}

export function witness(): boolean {
  return type(new Headers({ "content-type": "text/plain" })) === null;
}
