type User = { active: boolean };

function reset(user: User): void {
  void user;
}

export function show(user: User): void {
  if (!user.active) return;
  reset(user);
  (user.active && "yes").trim();
}

export function witness(): boolean {
  show({ active: true });
  return false;
}
