// preset: strict
function deepFreeze<T extends object>(object: T): Readonly<T> {
  for (const value of Object.values(object)) if (typeof value === "object" && value !== null) deepFreeze(value);
  return Object.freeze(object);
}

export function witness() {
  const config = deepFreeze({ server: { port: 1 } }); // expect: immutability
  config.server.port = 2;
}
