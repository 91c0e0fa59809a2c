type User = [string | null];

function reset(user: User): void {
  user[0] = null;
}

export function show(user: User): void {
  if (user[0] === null) return;
  reset(user);
  const [name] = user; // expect: narrowing
  name.trim();
}

export function witness(): boolean {
  show(["Ada"]);
  return false;
}
