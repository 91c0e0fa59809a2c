// preset: strict
export function witness(): boolean {
  Object.assign(new Map(), { size: 1 }); // expect: immutability
  return false;
}
