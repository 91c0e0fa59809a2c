// preset: strict
export function witness() {
  const count = () => Object.keys(Color).length;
  count(); // expect: init
  enum Color { Red }
  count();
  return false;
}
