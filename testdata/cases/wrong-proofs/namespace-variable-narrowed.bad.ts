// preset: strict
namespace Session {
  export let user: string | null = "Ann";
  export function end() { user = null; }
}
function run() {
  if (!Session.user) return;
  Session.end();
  Session.user.trim(); // expect: narrowing
}
export function witness() {
  return run();
}
