class Page {
  readonly size = this.measure(); // expect: init
  #memo: number | undefined;

  measure(): number {
    return (this.#memo ??= 1);
  }
}

export function witness(): boolean {
  new Page().size.toFixed();
  return false;
}
