let kept: string[] = [];
function report(rows: string[], log: () => void): void {
  kept = [...rows];
  for (const row of rows) if (row !== "") log();
}
export function head(text: string, log: () => void): string {
  const rows = text.split(",").filter(Boolean);
  if (rows.length === 0) return "";
  report(rows, log);
  return rows[0].trim();
}
export function witness(): boolean {
  return head("a", () => kept.pop()) !== "a";
}
