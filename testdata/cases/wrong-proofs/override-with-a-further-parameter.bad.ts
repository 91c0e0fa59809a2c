// preset: strict
class Plain {
  format(text: string) { return text; }
}
class Padded extends Plain {
  override format(text: string, pad = " ") { return text + pad.repeat(2); }
}
function all(style: Plain) {
  return ["a"].map(style.format.bind(style)); // expect: variance
}
export function witness() {
  all(new Padded());
}
