// preset: strict
function snapshot(failure: { message: string }) {
  return { message: failure.message };
}
function run() {
  snapshot(new Error("full")).message.trim();
}
export function witness() {
  return run();
}
