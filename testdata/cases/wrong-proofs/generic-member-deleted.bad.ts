// preset: strict
function scrubbed<T extends { token?: string }>(session: T): T {
  delete session.token;
  return session;
}
function run() {
  scrubbed({ token: "a" }).token.trim(); // expect: variance
}
export function witness() {
  return run();
}
