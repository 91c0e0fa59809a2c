function lazy<T>(make: () => T): () => T {
  return () => make();
}

export const size = lazy(() => NAMES.length);
const NAMES = ["a"];

export function witness(): boolean {
  return size() !== 1;
}
