// preset: strict
interface Options { name: string }

export function merge(given: { name?: string | undefined }): string {
  
  const all: Options & { id: string } = { name: "a", ...given, id: (given.name = "b") }; // expect: variance
  return all.name.trim();
}

export function witness(): boolean {
  merge({ name: undefined });
  return false;
}
