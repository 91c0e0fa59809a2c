// preset: strict
function fire(sink: { put(value: string | number): void }): void {
  sink.put(1);
}

export function witness(): void {
  const sinks: { put(value: string): void }[] = [{ put: (value) => void value.trim() }];
  sinks.forEach(fire); // expect: variance
}
