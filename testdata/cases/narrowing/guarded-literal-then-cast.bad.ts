type User = { name: string | null };

function isNamed(user: User): user is { name: string } {
  return user.name !== null;
}

function reset(user: User): void {
  user.name = null;
}

export function show(): void {
  const user: User = { name: "Ada" };
  if (!isNamed(user)) return;
  reset(user);
  (user as { name: string }).name.trim(); // expect: cast
}

export function witness(): boolean {
  show();
  return false;
}
