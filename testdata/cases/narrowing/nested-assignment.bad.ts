type User = { home: { city: string } | null };

function reset(user: User): void {
  user.home = null;
}

export function show(user: User): void {
  if (user.home === null) return;
  reset(user);
  let city: string;
  ({ home: { city } } = user); // expect: narrowing
}

export function witness(): boolean {
  show({ home: { city: "Rome" } });
  return false;
}
