// preset: strict
class Lazy { get title() { return "x"; } }

export function heading(page: { title?: string }): string {
  if (!page.title) return "";
  const copy = { ...page };
  return copy.title!.trim(); // expect: nonnull
}

export function witness(): boolean {
  heading(new Lazy());
  return false;
}
