// preset: strict
function move<T, K extends keyof T>(object: T, to: K, from: K) {
  object[to] = object[from];
}
function run() {
  const user = { name: "Ann", nickname: "A", age: 3 };
  move(user, "name", "nickname");
  user.name.trim();
}
export function witness() {
  return run();
}
