export function fits(page: unknown, kind: string): boolean {
  if (page === null || page === undefined) return false;
  const isKind = (page as { kind: string }).kind === kind;
  return isKind && Array.isArray((page as { rows: string[] }).rows) && (page as { at: Date }).at instanceof Date;
}
export function witness(): boolean {
  return fits(null, "a") || fits({}, "a");
}
