// preset: strict
class Token {
  #text = "a";
  static read(token: Token): string {
    return token.#text;
  }
}

export function witness(): boolean {
  return Token.read(structuredClone(new Token())) === ""; // expect: variance
}
