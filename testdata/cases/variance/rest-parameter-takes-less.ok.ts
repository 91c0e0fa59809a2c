// preset: strict
class Log {
  add(..._: (string | number)[]): void {}
}

class Trimmed extends Log {
  override add(...parts: (string | number)[]): void {
    parts.forEach((part) => String(part).trim());
  }
}

export function witness(): boolean {
  const log: Log = new Trimmed();
  log.add(1);
  return false;
}
