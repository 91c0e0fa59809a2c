class User {
  name!: string;
}

function get<T, K extends keyof T>(object: T, key: K): T[K] {
  return object[key]; // expect: init
}

export function witness(): boolean {
  get(new User(), "name").trim();
  return false;
}
