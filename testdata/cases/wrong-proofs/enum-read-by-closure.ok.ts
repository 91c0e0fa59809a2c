// preset: strict
export function witness() {
  const count = () => Object.keys(Color).length;
  enum Color { Red }
  count();
  return false;
}
