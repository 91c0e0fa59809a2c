// preset: strict
interface Handler<T> { handle(event: T): void }

const texts: Handler<string> = { handle: (event) => void event.trim() };

export function witness() {
  const all: Handler<string | number> = texts; // expect: variance
  const { handle } = all;
  handle(1);
}
