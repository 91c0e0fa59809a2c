// preset: strict
class Log {
  add(text: string): void;
  add(count: number): void;
  add(_: string | number): void {}
}

class Trimmed extends Log {
  override add(part: string | number): void;
  override add(part: string | number, times: number): void;
  override add(part: string | number): void {
    String(part).trim();
  }
}

class Sink {
  put(_: string | number): void {}
}

class Strict extends Sink {
  override put(part: string): void;
  override put(part: string, times: number): void;
  override put(part: string | number): void {
    String(part).trim();
  }
}

export function witness(): boolean {
  const sink: Sink = new Strict();
  new Trimmed().add(1);
  sink.put(1);
  return false;
}
