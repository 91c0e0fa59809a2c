function parse(): number {
  return parse.separators.length;
}
parse.separators = [","];
export const count = parse();

export function witness(): boolean {
  return count !== 1;
}
