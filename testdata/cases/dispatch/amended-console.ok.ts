export function first(lines: string[], logger: Console): string {
  if (lines.length === 0) return "";
  console.debug();
  return lines[0];
}

export function witness(): boolean {
  const lines = ["a"];
  return first(lines, { ...console, debug: () => void lines.pop() }) === undefined;
}
