type User = { active: boolean };

function reset(user: User): void {
  user.active = false;
}

export function show(user: User): void {
  if (!user.active) return;
  reset(user);
  (user.active && "yes").trim(); // expect: narrowing
}

export function witness(): boolean {
  show({ active: true });
  return false;
}
