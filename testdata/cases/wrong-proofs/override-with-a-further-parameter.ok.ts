// preset: strict
class Plain {
  format(text: string) { return text; }
}
class Padded extends Plain {
  override format(text: string, pad = " ") { return text + pad.repeat(2); }
}
function all(style: Plain) {
  return ["a"].map((text) => style.format(text));
}
export function witness() {
  all(new Padded());
}
