// preset: strict
class User {
  name: string;
  label: string;
  constructor() {
    this.name = "Ann";
    this.label = `${this}`;
  }
  toString() { return this.name.trim(); }
}
export function witness() {
  new User();
}
