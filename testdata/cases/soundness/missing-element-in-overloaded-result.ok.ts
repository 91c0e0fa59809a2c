// preset: strict
function head(lines: string[]): { text: string };
function head(lines: string[]): { text?: string } {
  if (lines.length === 0) return { text: "" };
  return { text: lines[0] };
}

export function witness(): void {
  head([]).text.trim();
}
