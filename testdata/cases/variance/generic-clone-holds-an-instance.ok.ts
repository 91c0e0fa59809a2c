// preset: strict
class User {
  greet(): void {}
}

function clone<T>(value: T): T {
  return structuredClone(value);
}

export function witness(): boolean {
  return clone({ user: { greet: "hello" } }).user.greet === undefined;
}
