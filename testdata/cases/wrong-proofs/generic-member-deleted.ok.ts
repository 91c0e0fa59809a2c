// preset: strict
function scrubbed<T extends { token?: string }>(session: T): T {
  delete session.token;
  return session;
}
function run() {
  scrubbed<{ token?: string }>({ token: "a" }).token?.trim();
}
export function witness() {
  return run();
}
