// preset: strict
export function notify(listener: number | (() => void)): void {
  if (typeof listener !== "function") return;
  listener();
}

export function witness(): boolean {
  notify(1);
  return false;
}
