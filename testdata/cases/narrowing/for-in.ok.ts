type User = { home: { city: string } | null };

function reset(user: User): void {
  void user;
}

export function show(user: User): void {
  for (const _ in user.home) {
    reset(user);
    user.home.city.trim();
  }
}

export function witness(): boolean {
  show({ home: { city: "Rome" } });
  return false;
}
