// preset: strict
interface Draft { title: string | null }

export function witness(): boolean {
  const drafts: Draft[] = [{ title: "a" }];
  const ready = drafts.find((draft): draft is { title: string } => draft.title !== null); // expect: variance
  for (const draft of drafts) draft.title = null;
  ready?.title.trim();
  return false;
}
