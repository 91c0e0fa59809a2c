// preset: strict
export function cancel(): void {
  const controller = new AbortController(), abort = controller.abort.bind(controller);
  abort();
}

export function witness(): boolean {
  cancel();
  return false;
}
