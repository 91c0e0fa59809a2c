const mark = /[<>]/g;

function isClean(text: string): boolean {
  return !mark.test(text);
}

export function found(text: string): string {
  if (!mark.test(text)) return "";
  return text[mark.lastIndex - 1];
}

export function witness(): boolean {
  return found("<").length < 0;
}
