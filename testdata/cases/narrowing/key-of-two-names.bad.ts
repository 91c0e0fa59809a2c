type User = { name: string | null; nick: string | null };

function reset(user: User): void {
  user.name = null;
}

export function show(user: User): void {
  const key = user.nick ? "nick" : "name";
  if (user[key] === null) return;
  reset(user);
  user[key].trim(); // expect: narrowing
}

export function witness(): boolean {
  show({ name: "Ada", nick: null });
  return false;
}
