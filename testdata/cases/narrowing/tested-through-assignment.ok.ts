type User = { name: string | null };

function reset(user: User): void {
  void user;
}

export function show(user: User): void {
  let other = user;
  if (!(other = user).name) return;
  reset(user);
  other.name.trim();
}

export function witness(): boolean {
  show({ name: "Ada" });
  return false;
}
