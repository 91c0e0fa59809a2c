// preset: strict
const text = { pad: (s: string, fill = " ") => s + fill.trim() };
function padAll(by: { pad: (s: string) => string }) { return ["a"].map(by.pad); }
export function witness() {
  padAll(text); // expect: variance
  return false;
}
