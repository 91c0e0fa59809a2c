function twice(visit: (at: number) => void): void {
  visit(-1);
}

/*@ walk :: (visit: (nat) => void) => void */
export function walk(visit: (at: number) => void): void {
  twice(visit); // expect: refinement
}

export function witness(): boolean {
  let least = 0;
  walk((at) => { least = at; });
  return least < 0;
}
