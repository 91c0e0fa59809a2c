// preset: strict
export function witness(): boolean {
  const { proxy } = Proxy.revocable({ name: "a" }, { get: () => 1 }); // expect: any
  return typeof proxy.name !== "string";
}
