type User = [string | null];

function reset(user: User): void {
  void user;
}

export function show(user: User): void {
  if (user[0] === null) return;
  reset(user);
  const [name] = user;
  name.trim();
}

export function witness(): boolean {
  show(["Ada"]);
  return false;
}
