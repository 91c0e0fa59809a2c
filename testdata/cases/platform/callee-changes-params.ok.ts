function clear(url: URL, rounds: number): void {
  if (rounds > 0) clear(url, rounds - 1);
  url.searchParams.append("seen", "1");
}

export function page(url: URL): string {
  if (!url.searchParams.has("page")) return "";
  for (let i = 0; i < 2; i++) clear(url, i);
  return url.searchParams.get("page")!;
}

export function witness(): boolean {
  return page(new URL("file:///a?page=1")) === null;
}
