// preset: strict
type Strict = { take(text: string): void };
type Loose = { take(text: string | null): void };
const senders: (((handler: Loose) => void) | ((handler: Strict, times?: 1) => void))[] = [(handler: Loose) => handler.take(null)];
function run() {
  const handler: Loose = { take(text) { text?.trim(); } };
  for (const send of senders) send(handler);
}

export function witness() {
  run();
  return false;
}
