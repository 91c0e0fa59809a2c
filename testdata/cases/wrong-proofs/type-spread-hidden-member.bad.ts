export function withId(user: { name: string }): { id: number } {
  return { id: 1, ...user } as { id: number }; // expect: cast
}

export function witness(): boolean {
  const user = { name: "a", id: "u1" };
  return typeof withId(user).id !== "number";
}
