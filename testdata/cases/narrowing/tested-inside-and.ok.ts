type User = { name: string | null };

function reset(user: User): void {
  void user;
}

export function show(user: User): void {
  void (user && user.name && (reset(user), user.name.trim()));
}

export function witness(): boolean {
  show({ name: "Ada" });
  return false;
}
