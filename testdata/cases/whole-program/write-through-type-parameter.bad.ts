// config: {public: []}
interface Box { lid: string | null }
function put<T, K extends keyof T>(object: T, key: K, value: T[K]): void { object[key] = value; }
function same<T>(value: T): T { return value; }
async function describe(box: Box): Promise<number> {
  if (box.lid === null) return 0;
  await Promise.resolve();
  return box.lid.length; // expect: narrowing
}
export async function witness(): Promise<boolean> {
  const box: Box = { lid: "a" };
  const size = describe(same(box));
  put(box, "lid", null);
  return (await size) !== 1;
}
