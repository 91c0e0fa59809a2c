// preset: strict
function pad(text: string, fill: string | undefined, width: number): string {
  return text + (fill ?? " ") + width.toFixed();
}

export function witness(): boolean {
  const given: [string, string?] = ["a"];
  return pad(...given, 1) === "?"; // expect: variance
}
