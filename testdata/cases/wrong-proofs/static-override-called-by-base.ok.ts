// preset: strict
class Base {
  static parse(text: string | null) {}
  static blank() { this.parse(""); }
}
class Strict extends Base {
  static override parse(text: string) { text.trim(); }
}
export function witness() { Strict.blank(); return false; }
