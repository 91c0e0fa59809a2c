// preset: strict
function host(options: { name?: string }) { return options.name?.trim(); }
export function witness() {
  const parsed: Record<string, string> = { name: "a" };
  host(parsed);
  return false;
}
