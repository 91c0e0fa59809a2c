// preset: strict
export function label(key: "width" | "size") {
  class Label {
    text = "a";
    [key] = 1;
  }
  return new Label().text.trim();
}
export function witness() {
  label("width");
  return false;
}
