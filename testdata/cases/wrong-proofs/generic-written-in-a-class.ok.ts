// preset: strict
class Holder<T extends { name: string | null }> {
  constructor(public user: T) {}
  forget() { this.user.name = null; }
}
function run() {
  const holder = new Holder<{ name: string | null }>({ name: "Ann" });
  holder.forget();
  holder.user.name?.trim();
}
export function witness() {
  return run();
}
