const POST = /status\/(\d+)/;
export function post(link: string | null): string {
  if (!link) return "";
  if (!link.startsWith("http")) link = "https://" + link;
  if (!POST.test(link)) return "";
  if (link.length > 9) link = link.slice(0, 9);
  return link.match(POST)![1]; // expect: nonnull
}
export function witness(): boolean {
  return post("x.com/status/12") !== "12";
}
