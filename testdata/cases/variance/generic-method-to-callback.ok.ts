// preset: strict
interface Sink<T> {
  put(item: T): void;
}

export function drain(sink: Sink<string>, source: (sink: Sink<string | number>) => void): void {
  source({ put: (item) => sink.put(String(item)) });
}

export function witness(): boolean {
  drain({ put: (text) => void text.trim() }, (sink) => sink.put(1));
  return false;
}
