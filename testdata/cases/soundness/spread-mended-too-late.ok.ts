// preset: strict
interface Options { name: string }

export function merge(given: { name?: string | undefined }): string {
  given.name = "b";
  const all: Options & { id: string } = { name: "a", ...given, id: "b" };
  return all.name.trim();
}

export function witness(): boolean {
  merge({ name: undefined });
  return false;
}
