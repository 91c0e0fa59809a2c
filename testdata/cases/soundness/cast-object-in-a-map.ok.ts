// preset: strict
interface Draft { title: string | null }

export function witness(): boolean {
  const draft: Draft = { title: "a" };
  const ready = new Map<string, { title: string }>();
  ready.set("a", draft as { title: string });
  draft.title = "b";
  ready.forEach((each) => each.title.trim());
  return false;
}
