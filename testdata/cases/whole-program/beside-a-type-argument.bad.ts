// config: {public: []}
interface Section<T> { name: string; items: readonly T[] }
const kept: unknown[] = [];
function show<T>(section: Section<T>): void {
  kept.push(section);
  for (const item of kept) Object.assign(item as object, { name: "" }); // allow: cast|immutability|variance
}
const FILES = { name: "files", items: ["a"] } as const;
const shown: Section<string>[] = [FILES]; // expect: immutability
export function witness(): boolean {
  for (const section of shown) show(section);
  return FILES.name.length !== 5;
}
