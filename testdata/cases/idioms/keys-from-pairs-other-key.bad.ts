interface Page { id: string; parent: string }

export function positions(pages: Page[]): number[] {
  const position = new Map(pages.map((page, i) => [page.parent, i]));
  return pages.map((page) => position.get(page.id)!); // expect: nonnull
}

export function witness(): boolean {
  return positions([{ id: "a", parent: "b" }]).some((place) => place === undefined);
}
