type User = { role: "guest" | "admin"; last: "guest" | "admin" };

function reset(user: User): void {
  void user;
}

export function show(user: User): void {
  if (user.role !== "guest") return;
  reset(user);
  user.last = user.role;
  ({ guest: "Guest" })[user.last].trim();
}

export function witness(): boolean {
  show({ role: "guest", last: "guest" });
  return false;
}
