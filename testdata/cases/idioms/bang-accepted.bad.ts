function stop(timer: { id: number } | undefined): number {
  return timer === undefined ? 0 : timer.id;
}

export function close(timer: { id: number } | null): number {
  return stop(timer!); // expect: nonnull
}

export function witness(): boolean {
  return close(null) !== 0;
}
