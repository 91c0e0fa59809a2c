// preset: strict
const OWNER: unique symbol = Symbol();

function disown(thing: { [OWNER]: string | null }): void {
  thing[OWNER] = "";
}

export function release(thing: { [OWNER]: string }): string {
  disown(thing);
  return thing[OWNER].trim();
}

export function witness(): boolean {
  return release({ [OWNER]: "a" }) === "?";
}
