// preset: strict
class Base { static create() { return new this(); } }
class Named extends Base { // expect: variance
  constructor(name: string) { super(); name.trim(); }
}
export function witness() { Named.create(); return false; }
