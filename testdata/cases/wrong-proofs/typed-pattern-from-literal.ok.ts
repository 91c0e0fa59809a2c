// preset: strict
export function witness() {
  const names = ["a"];
  const [list]: [(string | null)[]] = [[...names]];
  list.push(null);
  names.forEach(name => name.trim());
  return false;
}
