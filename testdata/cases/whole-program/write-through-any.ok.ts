// config: {public: []}
interface Crate { stamp: string | null }
function wipe(object: any, key: string): void { object[key] = null; }
async function describe(crate: Crate): Promise<number> {
  if (crate.stamp === null) return 0;
  await Promise.resolve();
  return crate.stamp.length;
}
export async function witness(): Promise<boolean> {
  const crate: Crate = { stamp: "a" };
  const size = describe(crate);
  wipe({}, "stamp");
  return (await size) !== 1;
}
