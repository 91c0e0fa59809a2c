type User = { name: string | null };

function isNamed(user: User): user is { name: string } {
  return user.name !== null;
}

function reset(user: User): void {
  user.name = null;
}

export function show(user: User): void {
  if (!isNamed(user)) return;
  reset(user);
  ({ ...user }).name.trim(); // expect: narrowing
}

export function witness(): boolean {
  show({ name: "Ada" });
  return false;
}
