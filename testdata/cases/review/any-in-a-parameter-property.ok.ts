// preset: strict
abstract class Named {
  abstract name: string;
  show() {
    return this.name.trim();
  }
}
class User extends Named {
  constructor(public name: string) {
    super();
  }
}

export function witness() {
  new User("a").show();
  return false;
}
