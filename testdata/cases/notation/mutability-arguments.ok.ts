/*@ each : (xs: Array<IM, string>, visit: (string) => void, done: () => void) => void */
export function each(xs: string[], visit: (x: string) => void, done: () => void): void {
  for (let i = 0; i < xs.length; i++) {
    done();
    visit(xs[i]);
  }
}

export function witness(): boolean {
  const xs = ["a"];
  let missing = false;
  each(xs, (x) => { missing ||= x === undefined; }, () => {});
  return missing;
}
