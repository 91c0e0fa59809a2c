// preset: strict
function effect(run: () => void | (() => void)): void {
  const cleanup = run();
  if (cleanup) cleanup();
}

export function once(handler: () => void): void {
  effect(handler); // expect: variance
}

export function witness(): boolean {
  once(() => [0].push(1));
  return false;
}
