declare var level: string | undefined;
const host = globalThis as { level?: string }; // allow: cast

function reset(): void {
  level = undefined;
}

export function width(): number {
  if (!level) return 0;
  Math.abs(1);
  return level.length;
}

export function witness(): boolean {
  host.level = "debug";
  return width() !== 5;
}
