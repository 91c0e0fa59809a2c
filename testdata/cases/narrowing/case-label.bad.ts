type User = { role: "guest" | "admin" };

function reset(user: User): void {
  user.role = "admin";
}

export function show(user: User): void {
  if (user.role !== "guest") return;
  reset(user);
  const role = "guest";
  let label: string;
  switch (role) {
    case user.role: // expect: narrowing
      label = "Guest";
  }
  label.trim();
}

export function witness(): boolean {
  show({ role: "guest" });
  return false;
}
