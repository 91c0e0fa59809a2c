class Page {
  title = "a";
  readonly size = this.measure();

  measure(): number {
    return (this.title && this.title.trim()).length;
  }
}

export function witness(): boolean {
  new Page().size.toFixed();
  return false;
}
