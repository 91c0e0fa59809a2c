// preset: strict
const user = { name: "a" };
abstract class A { abstract get(): { name: string | null }; clear() { this.get().name = null; } }
class B extends A { get() { return { ...user }; } }
export function witness() { new B().clear(); return user.name.trim() !== "a"; }
