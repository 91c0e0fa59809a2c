interface User { name: string; age?: number }

export function parse(value: unknown): User | undefined {
  const user = value as User; // expect: cast
  if (typeof value !== "object" || value === null) return undefined;
  if (typeof user.name !== "string" || user.name.trim() === "") return undefined;
  return user.age !== null ? user : undefined;
}

export function witness(): boolean {
  return [{ name: 1 }, null, { name: "Ann", age: "9" }].some((value) => parse(value)?.age?.toFixed() === "");
}
