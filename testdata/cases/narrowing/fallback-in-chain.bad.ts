type User = { id: string | number | null };

function reset(user: User): void {
  user.id = 1;
}

export function show(user: User): void {
  if (typeof user.id !== "string") return;
  reset(user);
  (user.id ?? "none")?.trim(); // expect: narrowing
}

export function witness(): boolean {
  show({ id: "a" });
  return false;
}
