// preset: strict
function greet(text = ["Hi "].map((start) => start + name), name = "Ann") { // expect: init
  return text;
}
export function witness() {
  greet();
}
