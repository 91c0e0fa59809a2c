// preset: strict
export function witness() {
  const count = Number("x");
  const label = count && "some";
  if (label !== 0) label.trim(); // expect: narrowing
  return false;
}
