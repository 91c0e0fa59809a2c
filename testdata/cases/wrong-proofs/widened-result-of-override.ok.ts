// preset: strict
const names: string[] = ["a"];
class Source { all(): (string | null)[] { return []; } }
class Names extends Source {
  override all(): string[] { return [...names]; }
}
export function witness() {
  const source: Source = new Names();
  source.all().push(null);
  names.forEach(name => name.trim());
  return false;
}
