// preset: strict
interface User {
  name: string;
  age: number;
}

function set<K extends keyof User>(user: User, key: K, value: User[K]): void {
  user[key] = value;
}

export function reset(user: User, key: keyof User): string {
  if (key === "age") set(user, key, 0);
  return user.name.trim();
}

export function witness(): boolean {
  return reset({ name: "a", age: 1 }, "name") !== "a";
}
