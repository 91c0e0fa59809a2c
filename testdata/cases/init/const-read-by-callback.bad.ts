function now<T>(make: () => T): () => T {
  const made = make();
  return () => made;
}

export const size = now(() => NAMES.length); // expect: init
const NAMES = ["a"];

export function witness(): boolean {
  return size() !== 1;
}
