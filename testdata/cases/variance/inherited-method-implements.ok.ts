// preset: strict
interface Sink {
  put(value: string | number): void;
}

class Trimmer {
  put(value: string): void {
    value.trim();
  }
}

class Log extends Trimmer implements Sink {}

export function witness(): void {
  const sink: Sink = new Log();
  sink.put("a");
}
