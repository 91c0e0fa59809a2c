// preset: strict
type Strict = { take(text: string): void };
type Loose = { take(text: string | null): void };
const each = (visit: (handler: Strict) => void) => visit({ take(text) { text.trim(); } });
function run() {
  const seen: (visit: (handler: Loose) => void) => void = each; // expect: variance
  seen((handler) => handler.take(null));
}

export function witness() {
  run();
  return false;
}
