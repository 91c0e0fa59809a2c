// preset: strict
class Base {
  static label: string | null = "a";
  static clear() { this.label = ""; }
}
class Named extends Base {
  static override label: string = "b";
}
export function witness() { Named.clear(); Named.label.trim(); return false; }
