/*@ doubling :: (a:nat, b:{int | b >= 2})
             => {boolean | a + a <= a * b} */
function doubling(a: number, b: number): boolean {
  return true;
}

/*@ room : (a: nat, b: {int | b >= 1}) => nat */
export function room(a: number, b: number): number {
  doubling(a, b); // expect: refinement
  return a * b - a - a;
}

export function witness(): boolean {
  return room(1, 1) < 0;
}
