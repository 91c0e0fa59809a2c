export function chosen(text: string): string[] {
  const flags: Record<string, boolean> = JSON.parse(text);
  return Object.entries(flags).filter(([, on]) => on).map(([name]) => name);
}

export function witness(): boolean {
  return chosen('{"a":true}').length !== 1;
}
