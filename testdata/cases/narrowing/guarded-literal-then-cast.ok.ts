type User = { name: string | null };

function isNamed(user: User): user is { name: string } {
  return user.name !== null;
}

function reset(user: User): void {
  void user;
}

export function show(): void {
  const user: User = { name: "Ada" };
  if (!isNamed(user)) return;
  reset(user);
  (user as { name: string }).name.trim();
}

export function witness(): boolean {
  show();
  return false;
}
