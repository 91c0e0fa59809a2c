// preset: strict
function withMember<T, K extends keyof T>(object: T, key: K, value: T[K]): T {
  return { ...object, [key]: value };
}

export function witness(): boolean {
  return withMember({ name: "Ann" }, "name", "Bo").name.trim() === "";
}
