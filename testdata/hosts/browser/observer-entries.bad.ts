export function watch(onSize: (width: number) => void): ResizeObserverCallback {
  return (([entry]) => onSize(entry.contentRect.width)); // expect: bounds
}

export function witness(): boolean {
  watch(() => {})([], new ResizeObserver(() => {}));
  return false;
}
