// preset: strict
class Field {
  #text = "";
  get text(): string | null { return this.#text; }
  set text(value: string) { this.#text = value.trim(); }
}
function clear(field: { text: string | null }) {
  field.text = null;
}
function run() {
  clear(new Field()); // expect: variance
}
export function witness() {
  return run();
}
