// preset: strict
function listen(xs: string[], target: { callback?: () => void }) {
  target.callback = () => xs[0];
  target.callback();
}

export function witness() {
  listen([], {});
  return false;
}
