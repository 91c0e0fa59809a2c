// preset: strict
class Secret {
  #text = "a";
  static reveal(secret: Secret): string {
    return secret.#text;
  }
}
export function witness() {
  Secret.reveal(new Secret());
  return false;
}
