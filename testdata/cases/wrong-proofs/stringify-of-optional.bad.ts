// preset: strict
function size(name?: string) {
  const text = JSON.stringify(name); // expect: variance
  return text.length;
}
export function witness() { size(); return false; }
