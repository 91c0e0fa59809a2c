// preset: strict
function show(text: string | void) { if (text) text.trim(); }
function run(step: () => void) {
  show(step()); // expect: variance
}
export function witness() { run(() => 1); return false; }
