// preset: strict
function host(options: { name?: string }) { return options.name?.trim(); }
export function witness() {
  const parsed: Record<string, unknown> = { name: 1 };
  host(parsed); // expect: variance
  return false;
}
