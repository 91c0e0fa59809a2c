export function page(url: URL, state: { search: string }): string {
  if (!url.searchParams.has("page")) return "";
  state.search = "";
  return url.searchParams.get("page")!;
}

export function witness(): boolean {
  return page(new URL("file:///a?page=1"), { search: "" }) === null;
}
