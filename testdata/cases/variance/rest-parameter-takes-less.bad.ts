// preset: strict
class Log {
  add(..._: (string | number)[]): void {}
}

class Trimmed extends Log {
  override add(...parts: string[]): void { // expect: variance
    parts.forEach((part) => part.trim());
  }
}

export function witness(): boolean {
  const log: Log = new Trimmed();
  log.add(1);
  return false;
}
