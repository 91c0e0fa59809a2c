// preset: strict
const text = { pad: (s: string, fill = " ") => s + fill.trim() };
function padAll(by: { pad: (s: string) => string }) { return ["a"].map(s => by.pad(s)); }
export function witness() {
  padAll(text);
  return false;
}
