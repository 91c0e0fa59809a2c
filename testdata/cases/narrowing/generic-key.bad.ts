function print<T, K extends keyof T>(object: T, key: K, log: () => void): void {
  if (!object[key]) return;
  log();
  object[key].toString(); // expect: narrowing
}

export function witness(): boolean {
  const user: { name: string | null } = { name: "Ada" };
  print(user, "name", () => (user.name = null));
  return false;
}
