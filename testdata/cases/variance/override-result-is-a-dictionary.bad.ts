// preset: strict
abstract class Source {
  abstract get(): { n?: number };
  run() { this.get().n?.toFixed(); }
}
class Mine extends Source {
  get(): Record<string, string> { return { n: "a" }; } // expect: variance
}

export function witness() {
  new Mine().run();
  return false;
}
