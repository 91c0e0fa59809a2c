// preset: strict
function label(n: number) {
  let text: string;
  switch (n) {
    case 0:
      text = "a";
      return text;
    default:
      text = "b";
      return text;
  }
}
export function witness() { label(1); return false; }
