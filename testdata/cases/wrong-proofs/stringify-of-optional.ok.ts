// preset: strict
function size(name?: string) {
  const text = JSON.stringify(name ?? null);
  return text.length;
}
export function witness() { size(); return false; }
