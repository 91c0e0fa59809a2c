// preset: strict
interface Draft { title: string | null }

export function witness(): boolean {
  const drafts: Draft[] = [{ title: "a" }];
  const ready = drafts.find((draft): draft is { title: string } => draft.title !== null);
  for (const draft of drafts) draft.title = "b";
  ready?.title.trim();
  return false;
}
