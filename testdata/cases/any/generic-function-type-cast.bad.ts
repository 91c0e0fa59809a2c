// preset: strict
type Get<A> = <K>(key: K) => [K, A];
function show(source: Get<any>) {
  return (source as Get<string>)(1)[1].trim(); // expect: cast
}
export function witness() {
  show((key) => [key, 1]);
}
