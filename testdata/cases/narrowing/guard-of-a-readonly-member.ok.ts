interface Draft { readonly title: string | null }

function isTitled(draft: Draft): draft is Draft & { readonly title: string } {
  return draft.title !== null;
}

export function heading(draft: Draft, save: () => void): string {
  if (!isTitled(draft)) return "";
  const title = draft.title.trim();
  save();
  return title;
}

export function witness(): boolean {
  const draft: { title: string | null } = { title: "Notes" };
  return heading(draft, () => (draft.title = null)) !== "Notes";
}
