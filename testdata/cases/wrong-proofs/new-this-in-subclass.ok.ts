// preset: strict
class Base { static create() { return new this(); } }
class Named extends Base {
  constructor(name = "a") { super(); name.trim(); }
}
export function witness() { Named.create(); return false; }
