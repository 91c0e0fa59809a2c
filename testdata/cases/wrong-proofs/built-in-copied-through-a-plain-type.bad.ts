// preset: strict
function snapshot(failure: { message: string }) {
  return { ...failure };
}
function run() {
  snapshot(new Error("full")).message.trim(); // expect: variance
}
export function witness() {
  return run();
}
