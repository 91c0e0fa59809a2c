interface Draft {
  title?: string;
}

function isTitled(draft: Draft): draft is Draft & { title: string } {
  return draft.title !== undefined;
}

function wipe(draft: Draft): void {
  draft.title = undefined;
}

export function width(draft: Draft): number {
  if (!isTitled(draft)) return 0;
  wipe({});
  return draft.title.length;
}

export function witness(): boolean {
  return width({ title: "a" }) < 0;
}
