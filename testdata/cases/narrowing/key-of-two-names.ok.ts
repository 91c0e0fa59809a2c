type User = { name: string | null; nick: string | null };

function reset(user: User): void {
  void user;
}

export function show(user: User): void {
  const key = user.nick ? "nick" : "name";
  if (user[key] === null) return;
  reset(user);
  user[key].trim();
}

export function witness(): boolean {
  show({ name: "Ada", nick: null });
  return false;
}
