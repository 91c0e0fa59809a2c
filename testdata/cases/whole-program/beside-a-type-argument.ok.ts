// config: {public: []}
interface Section<T> { name: string; items: readonly T[] }
const kept: unknown[] = [];
function show<T>(section: Section<T>): void {
  kept.push(section.items[0]);
}
const FILES = { name: "files", items: ["a"] } as const;
const shown: Section<string>[] = [FILES];
export function witness(): boolean {
  for (const section of shown) show(section);
  return FILES.name.length !== 5;
}
