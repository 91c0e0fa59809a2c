// preset: strict
class Secret {
  #text = "a";
  static reveal(secret: Secret): string {
    return secret.#text;
  }
}
export function witness() {
  Secret.reveal(Object.assign({}, new Secret())); // expect: variance
  return false;
}
