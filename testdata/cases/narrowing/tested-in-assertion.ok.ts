type User = { name: string | null };

function check(condition: unknown): asserts condition {
  if (!condition) throw new RangeError();
}

function reset(user: User): void {
  void user;
}

export function show(user: User): void {
  check(user && user.name);
  reset(user);
  user.name.trim();
}

export function witness(): boolean {
  show({ name: "Ada" });
  return false;
}
