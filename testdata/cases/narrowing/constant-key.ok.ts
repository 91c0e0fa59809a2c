type User = { name: string | null };
const NAME = "name";

function reset(user: User): void {
  void user;
}

export function show(user: User): void {
  if (user.name === null) return;
  reset(user);
  user[NAME].trim();
}

export function witness(): boolean {
  show({ name: "Ada" });
  return false;
}
