export function page(url: URL, state: { search: string }): string {
  if (!url.searchParams.has("page")) return "";
  url.search = "";
  return url.searchParams.get("page")!; // expect: nonnull
}

export function witness(): boolean {
  return page(new URL("file:///a?page=1"), { search: "" }) === null;
}
