namespace Clock {
  export function hour(): number {
    return 0;
  }
}

export function greeting(clock: typeof Clock): string {
  const real = Clock;
  return ["night"][real.hour()];
}

export function witness(): boolean {
  return greeting({ hour: () => 9 }) === undefined;
}
