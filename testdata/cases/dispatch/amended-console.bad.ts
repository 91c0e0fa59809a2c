export function first(lines: string[], logger: Console): string {
  if (lines.length === 0) return "";
  logger.debug();
  return lines[0]; // expect: bounds
}

export function witness(): boolean {
  const lines = ["a"];
  return first(lines, { ...console, debug: () => void lines.pop() }) === undefined;
}
