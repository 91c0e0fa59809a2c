// preset: strict
class Lazy { title = "x"; }

export function heading(page: { title?: string }): string {
  if (!page.title) return "";
  const copy = { ...page };
  return copy.title!.trim();
}

export function witness(): boolean {
  heading(new Lazy());
  return false;
}
