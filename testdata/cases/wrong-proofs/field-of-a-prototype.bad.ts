// preset: strict
class User {
  name = "Ann";
}

function run(): boolean {
  return User.prototype.name.trim() === ""; // expect: init
}
export function witness() {
  return run();
}
