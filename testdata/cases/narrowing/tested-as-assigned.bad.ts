type User = { name: string | null };

function reset(user: User): void {
  user.name = null;
}

export function show(user: User): void {
  let name;
  if (!(name = user.name)) return;
  reset(user);
  user.name.trim(); // expect: narrowing
}

export function witness(): boolean {
  show({ name: "Ada" });
  return false;
}
