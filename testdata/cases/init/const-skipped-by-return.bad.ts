export function sizer(lazy: boolean): () => number {
  const size = (): number => text.length;
  if (lazy) return size; // expect: init
  const text = "a";
  return () => size();
}

export function witness(): boolean {
  return sizer(true)() !== 1;
}
