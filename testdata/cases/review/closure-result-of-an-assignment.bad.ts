// preset: strict
function listen(xs: string[], target: { callback?: () => void }) {
  const first = (target.callback = () => xs[0]); // expect: bounds
  first().trim();
}

export function witness() {
  listen([], {});
  return false;
}
