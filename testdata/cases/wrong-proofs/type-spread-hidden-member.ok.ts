export function withId(user: { name: string }): { id: number } {
  return { ...user, id: 1 } as { id: number };
}

export function witness(): boolean {
  const user = { name: "a", id: "u1" };
  return typeof withId(user).id !== "number";
}
