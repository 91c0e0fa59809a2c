// preset: strict
interface Sink<T> { put(item: T): void }
function feed(sink: Sink<any>) {
  sink.put("a");
}
function run() {
  const words: Sink<string> = { put(word) { word.trim(); } };
  feed(words);
}
export function witness() {
  return run();
}
