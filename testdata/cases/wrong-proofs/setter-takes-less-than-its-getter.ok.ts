// preset: strict
class Field {
  #text = "";
  get text(): string | null { return this.#text; }
  set text(value: string | null) { this.#text = value?.trim() ?? ""; }
}
function clear(field: { text: string | null }) {
  field.text = null;
}
function run() {
  clear(new Field());
}
export function witness() {
  return run();
}
