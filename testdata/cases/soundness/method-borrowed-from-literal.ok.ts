// preset: strict
export function witness() {
  const sizes = [1];
  const items: number[] = [].slice.call(sizes);
  items.forEach((item) => item.toFixed());
  return false;
}
