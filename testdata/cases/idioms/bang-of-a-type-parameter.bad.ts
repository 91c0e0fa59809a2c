export class Heap<T> {
  #items: T[] = [];

  take(use: (item: T) => void): void {
    const last = this.#items.pop()!; // expect: nonnull
    use(last);
  }
}

export function first<T>(items: readonly T[], fallback: T): T {
  if (items.length > 1) return fallback;
  return items[0]!; // expect: nonnull
}

export function witness(): boolean {
  new Heap<string>().take((item) => item.trim());
  return first<string>([], "a").trim() === "";
}
