// config: {rules: {throws: error}}
export function pad(text: string, width: number): string {
  if (!Number.isInteger(width)) return text;
  return " ".repeat(Math.max(0, width - text.length)) + text;
}

export function witness(): boolean {
  return pad("long", 2) !== "long";
}
