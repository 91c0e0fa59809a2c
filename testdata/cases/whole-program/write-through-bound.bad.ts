// config: {public: []}
interface Jar { cap: string | null }
function uncap<T extends { cap: string | null }>(all: T[]): void { for (const each of all) each.cap = null; }
async function describe(jar: Jar): Promise<number> {
  if (jar.cap === null) return 0;
  await Promise.resolve();
  return jar.cap.length; // expect: narrowing
}
export async function witness(): Promise<boolean> {
  const jar: Jar = { cap: "a" };
  const size = describe(jar);
  uncap([jar]);
  return (await size) !== 1;
}
