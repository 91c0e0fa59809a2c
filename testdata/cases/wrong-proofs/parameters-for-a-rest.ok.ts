// preset: strict
type Command = (...words: string[]) => string;

const rename: Command = (from = "", to = "") => from.trim() + to.trim();

export function witness(): boolean {
  return rename("a") === "";
}
