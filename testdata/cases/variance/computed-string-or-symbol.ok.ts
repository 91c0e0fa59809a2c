// preset: strict
const key: string | symbol = Symbol.asyncIterator ?? "@@asyncIterator";

class User {
  name() {
    return "Ann";
  }
  [key]() {
    return 1;
  }
}

export function witness(): boolean {
  return typeof new User().name() !== "string";
}
