class Page {
  readonly size = this.measure(); // expect: init
  box = { width: 1 };

  measure(): number {
    return (this.box ?? null).width;
  }
}

export function witness(): boolean {
  new Page().size.toFixed();
  return false;
}
