interface Paged { page: number }

export class Pager implements Paged {
  page = 1;
}

export function reset(paged: Paged): string {
  const pages = ["only"];
  paged.page = 0;
  return pages[paged.page];
}

export function witness(): boolean {
  return reset(new Pager()) === undefined;
}
