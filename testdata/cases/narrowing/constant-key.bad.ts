type User = { name: string | null };
const NAME = "name";

function reset(user: User): void {
  user.name = null;
}

export function show(user: User): void {
  if (user.name === null) return;
  reset(user);
  user[NAME].trim(); // expect: narrowing
}

export function witness(): boolean {
  show({ name: "Ada" });
  return false;
}
