type User = { name: string | null };

function reset(user: User): void {
  void user;
}

export function show(user: User): void {
  if (user.name === null) return;
  reset(user);
  class Banner {
    static {
      if (user.name !== null) user.name.trim();
    }
  }
}

export function witness(): boolean {
  show({ name: "Ada" });
  return false;
}
