type User = { id?: string | number };

function reset(user: User): void {
  user.id = 1;
}

export function show(user: User): void {
  if (typeof user.id === "number") return;
  reset(user);
  const { id = "" } = user; // expect: narrowing
  id.trim();
}

export function witness(): boolean {
  show({});
  return false;
}
