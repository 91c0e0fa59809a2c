// preset: strict
function send(handler: { take(text: string): void }): void; // expect: variance
function send(handler: { take(text: string | null): void }) { handler.take(null); }
function run() { send({ take(text: string) { text.trim(); } }); }

export function witness() {
  run();
  return false;
}
