// preset: strict
interface Draft { title: string | null }
const isTitled = (draft: Draft): draft is { title: string } => draft.title !== null;

export function publish(draft: Draft): string | undefined {
  const ready = isTitled(draft) ? draft : null; // expect: variance
  draft.title = null;
  return ready?.title.trim();
}

export function witness(): boolean {
  publish({ title: "a" });
  return false;
}
