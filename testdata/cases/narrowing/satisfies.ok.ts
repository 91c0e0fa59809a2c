type User = { name: string | null };

function reset(user: User): void {
  void user;
}

export function show(user: User): void {
  if (user.name === null) return;
  reset(user);
  const copy = { name: user.name } satisfies User;
  copy.name.trim();
}

export function witness(): boolean {
  show({ name: "Ada" });
  return false;
}
