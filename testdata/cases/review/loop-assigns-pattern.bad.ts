// preset: strict
export function witness() {
  let value = "";
  for ([, value] of ["a"].map((line) => line.split("="))) value.trim(); // expect: bounds
}
