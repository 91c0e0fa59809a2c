// preset: strict
function run(): boolean {
  const user = new Proxy({ name: "Ann" }, { get: () => undefined }); // expect: any
  return user.name.trim() === "";
}
export function witness() {
  return run();
}
