// preset: strict
function withMember<T, K extends keyof T>(object: T, key: K, value: T[K] | undefined): T {
  return { ...object, [key]: value }; // expect: variance
}

export function witness(): boolean {
  return withMember({ name: "Ann" }, "name", undefined).name.trim() === "";
}
