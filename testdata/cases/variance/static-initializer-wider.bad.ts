// preset: strict
const user = { name: "a" };
class Session { static user: { name: string | null } = user; } // expect: variance
export function witness() { Session.user.name = null; return user.name.trim() !== "a"; }
