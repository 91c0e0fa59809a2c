// preset: strict
class User {
  name: string;
  label: string;
  constructor() {
    this.label = `${this}`; // expect: init
    this.name = "Ann";
  }
  toString() { return this.name.trim(); }
}
export function witness() {
  new User();
}
