// preset: strict
class Label {
  get text(): string | null { return null; }
  set text(value: string) { value.trim(); }
}
export function witness() {
  const label = new Label();
  Object.assign(label, { text: null }); // expect: variance
  return false;
}
