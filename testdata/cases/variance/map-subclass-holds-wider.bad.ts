// preset: strict
class Users extends Map<string, { name: string | null }> {}
function run() {
  const user = { name: "a" };
  const found = new Users([["a", user]]).get("a"); // expect: variance
  if (found) found.name = null;
  user.name.trim();
}

export function witness() {
  run();
  return false;
}
