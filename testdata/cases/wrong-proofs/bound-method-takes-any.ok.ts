// preset: strict
function feed<T extends { put(item: any): void }>(sink: T) {
  sink.put(1);
}
function run() {
  feed({ put: (item: number) => item.toFixed() });
}
export function witness() {
  return run();
}
