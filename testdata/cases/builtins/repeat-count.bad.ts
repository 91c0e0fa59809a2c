// config: {rules: {throws: error}}
export function pad(text: string, width: number): string {
  return " ".repeat(width - text.length) + text; // expect: throws
}

export function witness(): boolean {
  return pad("long", 2) !== "long";
}
