function parse(): number {
  return parse.separators.length;
}
export const count = parse(); // expect: init
parse.separators = [","];

export function witness(): boolean {
  return count !== 1;
}
