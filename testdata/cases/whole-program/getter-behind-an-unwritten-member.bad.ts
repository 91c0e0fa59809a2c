// config: {public: []}
interface Session { readonly user: string | null }
let current: string | null = "Ann";
const session: Session = { get user() { return current; } };
function leave(of: Session) {
  if (!of.user) return "";
  current = null;
  return of.user.trim(); // expect: narrowing
}
export function witness() {
  leave(session);
}
