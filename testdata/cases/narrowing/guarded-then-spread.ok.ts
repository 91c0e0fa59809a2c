type User = { name: string | null };

function isNamed(user: User): user is { name: string } {
  return user.name !== null;
}

function reset(user: User): void {
  void user;
}

export function show(user: User): void {
  if (!isNamed(user)) return;
  reset(user);
  ({ ...user }).name.trim();
}

export function witness(): boolean {
  show({ name: "Ada" });
  return false;
}
