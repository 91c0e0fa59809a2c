export function stop(target: HTMLElement, drag: { move: (() => void) | null; frame?: number }): void {
  cancelAnimationFrame(drag.frame!);
  requestAnimationFrame(drag.move!); // expect: nonnull
}

export function witness(): boolean {
  stop(document.body, { move: null });
  return false;
}
