// preset: strict
type Id = string & { __brand: "id" };
export function name(id: Id | undefined) {
  const user = id && { name: "Ann" }; // expect: variance
  return user?.name.trim();
}
export function witness() {
  name("" as Id);
  return false;
}
