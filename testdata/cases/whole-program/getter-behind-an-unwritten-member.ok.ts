// config: {public: []}
interface Session { readonly user: string | null }
let current: string | null = "Ann";
const session: Session = { user: current };
function leave(of: Session) {
  if (!of.user) return "";
  current = null;
  return of.user.trim();
}
export function witness() {
  leave(session);
}
