class Page {
  readonly size = this.measure(); // expect: init
  title = "a";

  measure(): number {
    return this.title?.length;
  }
}

export function witness(): boolean {
  new Page().size.toFixed();
  return false;
}
