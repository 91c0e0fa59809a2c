interface Session { user: string | undefined }

export function watched(session: Session): Session {
  const rest = [session.user];
  return new Proxy(session, { get: () => rest.pop() });
}

export function size(session: Session): number {
  return session.user === undefined ? 0 : session.user.length; // expect: narrowing
}

export function witness(): boolean {
  return size(watched({ user: "a" })) !== 1;
}
