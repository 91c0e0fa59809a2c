interface Draft {
  title?: string;
}

function isTitled(draft: Draft): draft is Draft & { title: string } {
  return draft.title !== undefined;
}

export function publish(draft: Draft): { title: string } | undefined {
  const titled = isTitled(draft);
  return titled ? (draft as { title: string }) : undefined;
}

export function witness(): boolean {
  return publish({ title: "a" })!.title.length < 0;
}
