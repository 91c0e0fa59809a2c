// config: {public: []}
interface Session { user?: string }
const session: Session = { user: "a" };
function reset<T extends object>(state: Partial<T>): void {
  for (const key in state) delete state[key];
}
export function witness() {
  if (session.user !== undefined) {
    reset<Session>(session);
    session.user.trim(); // expect: narrowing
  }
  return false;
}
