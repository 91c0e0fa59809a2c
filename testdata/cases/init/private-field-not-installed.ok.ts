class Page {
  #memo: number | undefined;
  readonly size = this.measure();

  measure(): number {
    return (this.#memo ??= 1);
  }
}

export function witness(): boolean {
  new Page().size.toFixed();
  return false;
}
