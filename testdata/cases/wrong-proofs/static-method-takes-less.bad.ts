// preset: strict
class Base { static parse(text: string | null) {} }
class Strict extends Base { static override parse(text: string) { text.trim(); } }
export function witness() {
  const parser: typeof Base = Strict; // expect: variance
  parser.parse(null);
  return false;
}
