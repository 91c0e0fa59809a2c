// preset: strict
abstract class Named {
  abstract name: string;
  show() {
    return this.name.trim();
  }
}
class User extends Named {
  constructor(public name: any) { // expect: any
    super();
  }
}

export function witness() {
  new User(null).show();
  return false;
}
