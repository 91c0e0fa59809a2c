// preset: strict
class Vault {
  #held: unknown;
  keep(value: unknown) { this.#held = value; }
  wipe() { const held = this.#held; if (typeof held === "object" && held && "name" in held) held.name = "b"; }
}
export function witness() {
  const user = { name: "a" }, vault = new Vault();
  vault.keep(user);
  vault.wipe();
  user.name.trim();
  return false;
}
