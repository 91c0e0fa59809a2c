// preset: strict
function run() {
  const names = new Set(["Ann"]);
  const sink: { add(name: string | null): unknown } = names; // expect: variance
  sink.add(null);
  names.forEach((name) => name.trim());
}
export function witness() {
  return run();
}
