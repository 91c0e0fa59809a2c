export function sizer(lazy: boolean): () => number {
  const size = (): number => text.length;
  const text = "a";
  if (lazy) return size;
  return () => size();
}

export function witness(): boolean {
  return sizer(true)() !== 1;
}
