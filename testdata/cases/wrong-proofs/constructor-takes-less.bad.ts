// preset: strict
class Base { constructor(name: string | null) {} }
class Named extends Base { constructor(name: string) { super(name.trim()); } }
export function witness() {
  const Kind: typeof Base = Named; // expect: variance
  new Kind(null);
  return false;
}
