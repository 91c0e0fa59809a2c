// preset: strict
export function witness() {
  const side: any = 1n;
  (side * side).toFixed(); // expect: any
}
