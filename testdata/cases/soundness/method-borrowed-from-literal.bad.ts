// preset: strict
export function witness() {
  const sizes = [1];
  const items: string[] = [].slice.call(sizes); // expect: any
  items.forEach((item) => item.trim());
  return false;
}
