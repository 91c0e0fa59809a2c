// config: {public: []}
interface Tin { seal: string | null }
async function describe(tin: Tin): Promise<number> {
  if (tin.seal === null) return 0;
  await Promise.resolve();
  return tin.seal.length; // expect: narrowing
}
export async function witness(): Promise<boolean> {
  const tin: Tin = { seal: "a" };
  const size = describe(tin);
  Object.assign(tin, { seal: null });
  return (await size) !== 1;
}
