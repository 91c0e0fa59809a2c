class Page {
  box = { width: 1 };
  readonly size = this.measure();

  measure(): number {
    return (this.box ?? null).width;
  }
}

export function witness(): boolean {
  new Page().size.toFixed();
  return false;
}
