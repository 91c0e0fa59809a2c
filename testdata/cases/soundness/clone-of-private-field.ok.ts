// preset: strict
class Token {
  private text = "a";
  static read(token: Token): string {
    return token.text;
  }
}

export function witness(): boolean {
  return Token.read(structuredClone(new Token())) === "";
}
