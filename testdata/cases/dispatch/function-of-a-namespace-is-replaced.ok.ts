namespace Clock {
  export function day(): number {
    return 0;
  }
}

export function today(): string {
  return ["Monday"][Clock.day()].trim();
}

export function witness(): boolean {
  const clock = { day: () => 0, zone: "UTC" };
  clock.day = () => 5;
  return today() === "";
}
