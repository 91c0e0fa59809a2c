type User = { id?: string | number };

function reset(user: User): void {
  void user;
}

export function show(user: User): void {
  if (typeof user.id === "number") return;
  reset(user);
  const { id = "" } = user;
  id.trim();
}

export function witness(): boolean {
  show({});
  return false;
}
