let latest: string[] = [];
function words(text: string, log: () => void): string[] {
  log();
  const found = text.split(" ").filter(Boolean);
  latest = found.slice();
  return found;
}
export function head(text: string, log: () => void): string {
  const rows = words(text, log);
  if (rows.length === 0) return "";
  log();
  return rows[0].trim();
}
export function witness(): boolean {
  return head("a", () => latest.pop()) !== "a";
}
