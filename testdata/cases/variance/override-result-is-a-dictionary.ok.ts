// preset: strict
abstract class Source {
  abstract get(): { n?: number };
  run() { this.get().n?.toFixed(); }
}
class Mine extends Source {
  get(): Record<string, number> { return { n: 1 }; }
}

export function witness() {
  new Mine().run();
  return false;
}
