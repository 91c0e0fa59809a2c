// preset: strict
export function witness(): boolean {
  const { proxy } = Proxy.revocable({ name: "a" }, {});
  return typeof proxy.name !== "string";
}
