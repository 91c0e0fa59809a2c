type User = { role: "guest" | "admin"; last: "guest" | "admin" };

function reset(user: User): void {
  user.role = "admin";
}

export function show(user: User): void {
  if (user.role !== "guest") return;
  reset(user);
  user.last = user.role;
  ({ guest: "Guest" })[user.last].trim(); // expect: narrowing
}

export function witness(): boolean {
  show({ role: "guest", last: "guest" });
  return false;
}
