// preset: strict
class Base {
  static parse(text: string | null) {}
  static blank() { this.parse(null); }
}
class Strict extends Base {
  static override parse(text: string) { text.trim(); } // expect: variance
}
export function witness() { Strict.blank(); return false; }
