// preset: strict
interface Source<T> { get(): T }

export function witness() {
  const user = { name: "a" };
  const users: Source<{ name: string }> = { get: () => user };
  const any: Source<{ name: string | null }> = users;
  any.get().name = "b";
  user.name.trim();
}
