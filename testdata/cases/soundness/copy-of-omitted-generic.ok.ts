// preset: strict
class User {
  id = 0;
  greet = () => {};
}
function numbered<T extends { id: number }>(item: Omit<T, "id">) {
  return { ...item, id: 1 };
}
export function witness() {
  numbered<User>(new User()).greet();
  return false;
}
