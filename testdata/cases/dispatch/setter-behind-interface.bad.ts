interface Paged { page: number }

export class Pager implements Paged {
  private current = 1;
  get page(): number { return this.current; }
  set page(value: number) { this.current = Math.max(value, 1); }
}

export function reset(paged: Paged): string {
  const pages = ["only"];
  paged.page = 0;
  return pages[paged.page]; // expect: bounds
}

export function witness(): boolean {
  return reset(new Pager()) === undefined;
}
