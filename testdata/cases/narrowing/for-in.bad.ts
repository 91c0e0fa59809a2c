type User = { home: { city: string } | null };

function reset(user: User): void {
  user.home = null;
}

export function show(user: User): void {
  for (const _ in user.home) {
    reset(user);
    user.home.city.trim(); // expect: narrowing
  }
}

export function witness(): boolean {
  show({ home: { city: "Rome" } });
  return false;
}
