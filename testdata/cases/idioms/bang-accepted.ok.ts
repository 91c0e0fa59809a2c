function stop(timer: { id: number } | undefined): number {
  return timer === undefined ? 0 : timer.id;
}

export function close(timer: { id: number } | undefined): number {
  return stop(timer!);
}

export function witness(): boolean {
  return close(undefined) !== 0;
}
