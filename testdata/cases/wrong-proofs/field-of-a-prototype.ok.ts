// preset: strict
class User {
  name = "Ann";
}

function run(): boolean {
  return new User().name.trim() === "";
}
export function witness() {
  return run();
}
