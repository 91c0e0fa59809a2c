export function deferred(eager: boolean): () => void {
  let finish: (() => void) | undefined;
  void new Promise<void>((resolve) => {
    finish = resolve;
  });
  return finish!;
}

export function witness(): boolean {
  deferred(false)();
  return false;
}
