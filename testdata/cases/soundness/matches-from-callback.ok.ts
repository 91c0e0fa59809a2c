// preset: strict
export function pairs(lines: string[]): (string[] | null)[] {
  return lines.map((line) => line.match(/(\w)=(\d)/));
}

export function witness(): boolean {
  return pairs(["a=", "b=1"]).some((pair) => pair?.some((part) => part === undefined));
}
