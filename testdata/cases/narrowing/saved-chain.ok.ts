type User = { name: string | null };

function reset(user: User): void {
  void user;
}

export function show(user: User): void {
  if (user.name === null) return;
  reset(user);
  const size = user.name?.length;
  if (!size) size.toFixed();
}

export function witness(): boolean {
  show({ name: "Ada" });
  return false;
}
