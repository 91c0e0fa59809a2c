// preset: strict
export function title(page: { title: string | null }, notify: () => void): string {
  if (!page.title) return "";
  void notify;
  const { title = "" } = page;
  return title.trim();
}

export function witness(): boolean {
  const page: { title: string | null } = { title: "a" };
  return title(page, () => { page.title = null; }) === "?";
}
