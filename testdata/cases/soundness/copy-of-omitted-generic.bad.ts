// preset: strict
class User {
  id = 0;
  greet(): void {}
}
function numbered<T extends { id: number }>(item: Omit<T, "id">) {
  return { ...item, id: 1 };
}
export function witness() {
  numbered<User>(new User()).greet(); // expect: variance
  return false;
}
