// preset: strict
class Handler { handle(event: string) { event.trim(); } }
abstract class App {
  abstract make(): { handle(event: string | null): void };
  run() { this.make().handle(null); }
}
class Mine extends App {
  make() { return new Handler(); } // expect: variance
}

export function witness() {
  new Mine().run();
  return false;
}
