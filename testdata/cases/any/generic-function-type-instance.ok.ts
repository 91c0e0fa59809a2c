// preset: strict
type Get<A> = <K>(key: K) => A;
function show(source: Get<string>) {
  const get: Get<string> = source;
  return get(1).trim();
}
export function witness() {
  show(() => "a");
}
