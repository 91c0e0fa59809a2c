type User = { id: string | number | null };

function reset(user: User): void {
  user.id = 1;
}

export function show(user: User): void {
  if (user.id !== null) return;
  reset(user);
  user.id ??= "none";
  user.id.trim(); // expect: narrowing
}

export function witness(): boolean {
  show({ id: null });
  return false;
}
