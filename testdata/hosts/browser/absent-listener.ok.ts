export function stop(target: HTMLElement, drag: { move: (() => void) | null; frame?: number }): void {
  cancelAnimationFrame(drag.frame!);
  target.removeEventListener("pointermove", drag.move!);
}

export function witness(): boolean {
  stop(document.body, { move: null });
  return false;
}
