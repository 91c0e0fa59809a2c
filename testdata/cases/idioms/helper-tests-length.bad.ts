function hasContent(text: string | undefined): boolean {
  return (text ?? "-").trim().length > 0;
}

export function host(url?: string): string {
  return hasContent(url) ? url!.trim() : "localhost"; // expect: nonnull
}

export function witness(): boolean {
  return host() !== "localhost";
}
