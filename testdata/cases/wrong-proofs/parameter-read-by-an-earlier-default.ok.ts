// preset: strict
function greet(name = "Ann", text = ["Hi "].map((start) => start + name)) {
  return text;
}
export function witness() {
  greet();
}
