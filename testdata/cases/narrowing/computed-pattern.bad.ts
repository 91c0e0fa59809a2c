type User = { name: string | null };

function reset(user: User): void {
  user.name = null;
}

export function show(user: User): void {
  if (user.name === null) return;
  reset(user);
  const { ["name"]: name } = user; // expect: narrowing
  name.trim();
}

export function witness(): boolean {
  show({ name: "Ada" });
  return false;
}
