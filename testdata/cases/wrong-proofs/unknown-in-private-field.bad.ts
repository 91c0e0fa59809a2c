// preset: strict
class Vault {
  #held: unknown;
  keep(value: unknown) { this.#held = value; }
  wipe() { const held = this.#held; if (typeof held === "object" && held && "name" in held) held.name = null; }
}
export function witness() {
  const user = { name: "a" }, vault = new Vault();
  vault.keep(user); // expect: variance
  vault.wipe();
  user.name.trim();
  return false;
}
