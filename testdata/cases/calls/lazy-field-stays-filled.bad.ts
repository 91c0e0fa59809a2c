export class Index {
  #words: Set<string> | undefined;
  reset(): void {
    this.#words = undefined;
  }
  count(log: () => void): number {
    this.#words ??= new Set();
    log();
    return this.#words.size; // expect: narrowing
  }
}

export function witness(): boolean {
  const index = new Index();
  return index.count(() => index.reset()) < 0;
}
