export function watch(onSize: (width: number) => void): ResizeObserver {
  return new ResizeObserver(([entry]) => onSize(entry.contentRect.width));
}

export function witness(): boolean {
  watch(() => {}).observe(document.body);
  return false;
}
