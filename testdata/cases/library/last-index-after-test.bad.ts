const mark = /[<>]*/g;

export function lastOfRun(text: string): string {
  if (!mark.test(text)) return "";
  return text[mark.lastIndex - 1]; // expect: bounds
}

export function witness(): boolean {
  return lastOfRun("a").length < 0;
}
