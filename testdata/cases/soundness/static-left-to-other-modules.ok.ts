// preset: strict
export class Settings {
  static theme = "light";
}

export function witness(): boolean {
  return Object.values(Settings).every((value) => value === undefined);
}
