// preset: strict
export function witness() {
  const side: any = 1;
  (side * side).toFixed();
}
