// preset: strict
class Label {
  #text = "";
  get text(): string { return this.#text; }
  set text(text: string | null) { this.#text = text ?? ""; }
}

function run(): boolean {
  const plain = { text: "" };
  const label: { get text(): string; set text(text: string | null) } = plain; // expect: variance
  label.text = null;
  return plain.text.trim() !== "";
}
export function witness() {
  return run();
}
