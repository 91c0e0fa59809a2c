class Page {
  readonly size = this.measure(); // expect: init
  title = "a";

  measure(): number {
    const key = "title";
    return this[key].length;
  }
}

export function witness(): boolean {
  new Page().size.toFixed();
  return false;
}
