// preset: strict
export function label(key: "text" | "size") {
  class Label {
    text = "a";
    [key] = 1; // expect: variance
  }
  return new Label().text.trim();
}
export function witness() {
  label("text");
  return false;
}
