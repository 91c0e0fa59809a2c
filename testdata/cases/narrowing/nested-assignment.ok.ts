type User = { home: { city: string } | null };

function reset(user: User): void {
  void user;
}

export function show(user: User): void {
  if (user.home === null) return;
  reset(user);
  let city: string;
  ({ home: { city } } = user);
}

export function witness(): boolean {
  show({ home: { city: "Rome" } });
  return false;
}
