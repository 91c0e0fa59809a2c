// preset: strict
function label(source: () => string | void) { const text = source(); if (text) text.trim(); }
function show(source: () => void) {
  label(source); // expect: variance
}
export function witness() { show(() => 1); return false; }
