// preset: strict
function run(): boolean {
  const user = new Proxy({ name: "Ann" }, {});
  return user.name.trim() === "";
}
export function witness() {
  return run();
}
