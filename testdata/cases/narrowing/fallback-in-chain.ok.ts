type User = { id: string | number | null };

function reset(user: User): void {
  void user;
}

export function show(user: User): void {
  if (typeof user.id !== "string") return;
  reset(user);
  (user.id ?? "none")?.trim();
}

export function witness(): boolean {
  show({ id: "a" });
  return false;
}
