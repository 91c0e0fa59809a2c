// preset: strict
type Get<A> = <K>(key: K) => [K, A];
function show(source: Get<string>) {
  return (source as Get<string>)(1)[1].trim();
}
export function witness() {
  show((key) => [key, "a"]);
}
