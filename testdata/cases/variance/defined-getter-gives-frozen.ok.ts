// preset: strict
function run() {
  const state = { n: 1 };
  // It stays writable.
  const box: { held?: { n: number } } = {};
  Object.defineProperty(box, "held", { get: () => state });
  const held = box.held;
  if (held) held.n = 2;
}

export function witness() {
  run();
  return false;
}
