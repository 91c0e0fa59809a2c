// preset: strict
function run() {
  const names = new Set(["Ann"]);
  const sink: { add(name: string | null): unknown } = names;
  sink.add("Bo");
  names.forEach((name) => name.trim());
}
export function witness() {
  return run();
}
