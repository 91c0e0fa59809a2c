// preset: strict
export function witness() {
  const names = ["a"];
  const [list]: [(string | null)[]] = [names]; // expect: variance
  list.push(null);
  names.forEach(name => name.trim());
  return false;
}
