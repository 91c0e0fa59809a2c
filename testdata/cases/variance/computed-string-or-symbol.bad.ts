// preset: strict
const key: string | symbol = ["name"].join();

class User {
  name() {
    return "Ann";
  }
  [key]() { // expect: variance
    return 1;
  }
}

export function witness(): boolean {
  return typeof new User().name() !== "string";
}
