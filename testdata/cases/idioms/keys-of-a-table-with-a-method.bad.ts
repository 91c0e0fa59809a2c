const TOOLS: { open(): void; last?: number } = { open() { this.last = 1; } };

export function names(): "open"[] {
  TOOLS.open();
  return Object.keys(TOOLS) as "open"[]; // expect: cast
}

export function witness(): boolean {
  return names().length !== 1;
}
