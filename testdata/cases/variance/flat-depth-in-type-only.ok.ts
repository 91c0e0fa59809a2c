// preset: strict
export function witness(): boolean {
  const names = [[["a"]]].flat<string[][][], 2>(2);
  return names.some((name) => typeof name !== "string");
}
