export function isLegacy(panel: { name: string } | null): boolean {
  return typeof (panel as unknown as string) === "string";
}

export function level(setting: unknown): number {
  return !(setting as true) ? 0 : 1;
}

export function witness(): boolean {
  return isLegacy(null) || level(false).toFixed() !== "0";
}
