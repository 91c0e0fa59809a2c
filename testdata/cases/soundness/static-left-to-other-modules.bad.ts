// preset: strict
export class Settings {
  static theme: string; // expect: init
}

export function witness(): boolean {
  return Object.values(Settings).every((value) => value === undefined);
}
