// preset: strict
interface Sink {
  put(value?: string): void;
}

class Log implements Sink {
  constructor(public put: (value: string) => void) {}
}

export function witness(): void {
  const sink: Sink = new Log((value) => value.trim());
  sink.put("a");
}
