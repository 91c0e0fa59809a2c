type User = { name: string | null };

function reset(user: User): void {
  user.name = null;
}

export function show(user: User): void {
  if (user.name === null) return;
  reset(user);
  class Banner {
    static {
      user.name.trim(); // expect: narrowing
    }
  }
}

export function witness(): boolean {
  show({ name: "Ada" });
  return false;
}
