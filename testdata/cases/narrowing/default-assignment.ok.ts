type User = { id: string | number | null };

function reset(user: User): void {
  void user;
}

export function show(user: User): void {
  if (user.id !== null) return;
  reset(user);
  user.id ??= "none";
  user.id.trim();
}

export function witness(): boolean {
  show({ id: null });
  return false;
}
