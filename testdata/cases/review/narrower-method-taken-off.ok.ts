// preset: strict
interface Handler<T> { handle(event: T): void }

const texts: Handler<string> = { handle: (event) => void event.trim() };

export function witness() {
  const all: Handler<string | number> = texts;
  const { handle } = all;
  handle("a");
}
