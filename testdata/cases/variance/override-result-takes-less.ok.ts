// preset: strict
class Handler { handle(event: string | null) { event?.trim(); } }
abstract class App {
  abstract make(): { handle(event: string | null): void };
  run() { this.make().handle(null); }
}
class Mine extends App {
  make() { return new Handler(); }
}

export function witness() {
  new Mine().run();
  return false;
}
