// preset: strict
interface Sink<T> { put(item: T): void }
function feed(sink: Sink<any>) {
  sink.put(1);
}
function run() {
  const words: Sink<string> = { put(word) { word.trim(); } };
  feed(words); // expect: variance
}
export function witness() {
  return run();
}
