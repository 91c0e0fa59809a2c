// preset: strict
class Settings {
  static base = "a";
  static label = describe(); // expect: init
}
function describe(): string {
  return Settings.base.trim();
}
export function witness() {
  return Settings.label === "";
}
