// preset: strict
function feed<T extends { put(item: any): void }>(sink: T) {
  sink.put(1);
}
function run() {
  feed({ put: (item: string) => item.trim() }); // expect: variance
}
export function witness() {
  return run();
}
