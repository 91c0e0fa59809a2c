interface Session { user: { name: string } }

export function restore(session: Session, text: string): { name: string } {
  session.user = JSON.parse(text);
  return session.user as { name: string }; // expect: cast
}

export function witness(): boolean {
  return restore({ user: { name: "" } }, "null").name === "";
}
