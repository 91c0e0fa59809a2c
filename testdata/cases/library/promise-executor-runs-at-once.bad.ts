export function deferred(eager: boolean): () => void {
  let finish: (() => void) | undefined;
  void new Promise<void>((resolve) => {
    if (eager) finish = resolve;
  });
  return finish!; // expect: nonnull
}

export function witness(): boolean {
  deferred(false)();
  return false;
}
