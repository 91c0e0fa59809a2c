type User = { name: string | null };

function reset(user: User): void {
  void user;
}

export function show(user: User): void {
  let name;
  if (!(name = user.name)) return;
  reset(user);
  user.name.trim();
}

export function witness(): boolean {
  show({ name: "Ada" });
  return false;
}
