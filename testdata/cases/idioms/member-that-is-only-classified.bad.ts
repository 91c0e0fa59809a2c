export function fits(page: unknown, kind: string): boolean {
  if (page === undefined) return false;
  const isKind = (page as { kind: string }).kind === kind; // expect: cast
  return isKind && Array.isArray((page as { rows: string[] }).rows) && (page as { at: Date }).at instanceof Date; // allow: cast
}
export function witness(): boolean {
  return fits(null, "a") || fits({}, "a");
}
