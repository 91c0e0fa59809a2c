// preset: strict
function send(handler: { take(text: string | null): void }): void;
function send(handler: { take(text: string | null): void }) { handler.take(null); }
function run() { send({ take(text: string | null) { text?.trim(); } }); }

export function witness() {
  run();
  return false;
}
