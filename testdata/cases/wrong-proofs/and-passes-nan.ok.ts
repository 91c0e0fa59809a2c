// preset: strict
export function witness() {
  const count = Number("x");
  const label = count && "some";
  if (label) label.trim();
  return false;
}
