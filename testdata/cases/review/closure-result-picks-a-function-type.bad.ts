// preset: strict
function show(xs: string[]) {
  const first: (() => string) | (() => undefined) = () => xs[0]; // expect: bounds
  first().trim();
}

export function witness() {
  show([]);
  return false;
}
