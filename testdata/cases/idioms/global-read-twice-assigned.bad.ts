declare var level: string | undefined;
const host = globalThis as { level?: string }; // allow: cast

function reset(): void {
  level = undefined;
}

export function width(): number {
  if (!level) return 0;
  [0].forEach(() => (level = undefined));
  return level.length; // expect: narrowing
}

export function witness(): boolean {
  host.level = "debug";
  return width() !== 5;
}
