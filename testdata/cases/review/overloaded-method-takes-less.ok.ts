// preset: strict
class Log {
  put(text: string): void;
  put(text: string, level: number): void;
  put(text: string) {
    text.trim();
  }
}

export function witness() {
  const sink: { put(text: string | null): void } = new Log();
  sink.put("a");
}
