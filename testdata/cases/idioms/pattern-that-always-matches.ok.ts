export function indent(line: string): number {
  return line.match(/^\s*/)![0].length + /([^=]*)$/.exec(line)![1].length;
}

export function witness(): boolean {
  return indent("a") < 0;
}
