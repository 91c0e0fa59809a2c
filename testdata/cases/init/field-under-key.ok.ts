class Page {
  title = "a";
  readonly size = this.measure();

  measure(): number {
    const key = "title";
    return this[key].length;
  }
}

export function witness(): boolean {
  new Page().size.toFixed();
  return false;
}
