// preset: strict
function call<F extends (...args: any[]) => any>(run: F, ...args: Parameters<F>): ReturnType<F> {
  return run(...args);
}

export function witness() {
  const steps = [(count: number) => count.toFixed()];
  for (const step of steps) call(step, 1);
}
