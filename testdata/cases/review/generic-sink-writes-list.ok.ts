// preset: strict
interface Sink<T> { put(items: T[]): void }

const padding: Sink<string | null> = { put: (items) => void items.push(null) };

export function witness() {
  const sink: Sink<string> = padding;
  const names = ["a"];
  sink.put([...names]);
  names.forEach((name) => name.trim());
}
