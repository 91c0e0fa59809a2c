// preset: strict
function label(n: number) {
  switch (n) {
    case 0:
      let text = "a";
      return text;
    default:
      text = "b"; // expect: init
      return text;
  }
}
export function witness() { label(1); return false; }
