// config: {public: []}
interface Session { token: string | null }
const session: Session = { token: null };
function logIn(): void { session.token = "t"; }
function logOut(): void { session.token = null; }
async function size(): Promise<number> {
  if (session.token === null) return 0;
  await Promise.resolve();
  return session.token.length; // expect: narrowing
}
export async function witness(): Promise<boolean> {
  logIn();
  const pending = size();
  logOut();
  return (await pending) > 1;
}
