// preset: strict
const user = { name: "a" };
class Session { static user: { name: string | null } = { ...user }; }
export function witness() { Session.user.name = null; return user.name.trim() !== "a"; }
