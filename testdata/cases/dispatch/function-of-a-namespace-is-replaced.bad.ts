namespace Clock {
  export function day(): number {
    return 0;
  }
}

export function today(): string {
  return ["Monday"][Clock.day()].trim(); // expect: bounds
}

export function witness(): boolean {
  const clock: { day(): number } = Clock;
  clock.day = () => 5;
  return today() === "";
}
