// preset: strict
type Get<A> = <K>(key: K) => A;
function show(source: Get<any>) {
  const get: Get<string> = source; // expect: any
  return get(1).trim();
}
export function witness() {
  show(() => 1);
}
