export class Index {
  #words: Set<string> | undefined;
  reset(): void {
    this.#words = new Set();
  }
  count(log: () => void): number {
    this.#words ??= new Set();
    log();
    return this.#words.size;
  }
}

export function witness(): boolean {
  const index = new Index();
  return index.count(() => index.reset()) < 0;
}
