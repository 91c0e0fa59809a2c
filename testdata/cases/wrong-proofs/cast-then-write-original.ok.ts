// preset: strict
export function witness() {
  const draft: { title?: string } = { title: "a" };
  if (draft.title === undefined) return false;
  const post = draft as { title: string };
  draft.title = "b";
  post.title.trim();
  return false;
}
