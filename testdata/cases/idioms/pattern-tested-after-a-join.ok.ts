const POST = /status\/(\d+)/;
export function post(link: string | null): string {
  if (!link) return "";
  if (!link.startsWith("http")) link = "https://" + link;
  if (!POST.test(link)) return "";
  return link.match(POST)![1];
}
export function witness(): boolean {
  return post("x.com/status/12") !== "12";
}
