// preset: strict
class Settings {
  static base = "a";
  static label = describe(Settings.base);
}
function describe(base: string): string {
  return base.trim();
}
export function witness() {
  return Settings.label === "";
}
