// preset: strict
function head(lines: string[]): { text: string };
function head(lines: string[]): { text?: string } {
  return { text: lines[0] }; // expect: bounds
}

export function witness(): void {
  head([]).text.trim();
}
