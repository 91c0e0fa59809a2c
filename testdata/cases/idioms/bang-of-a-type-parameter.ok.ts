export class Heap<T> {
  #items: T[] = [];

  take(use: (item: T) => void): void {
    if (this.#items.length === 0) return;
    const last = this.#items.pop()!;
    use(last);
  }
}

export function first<T>(items: readonly T[], fallback: T): T {
  if (items.length === 0) return fallback;
  return items[0]!;
}

export function witness(): boolean {
  new Heap<string>().take((item) => item.trim());
  return first<string>([], "a").trim() === "";
}
