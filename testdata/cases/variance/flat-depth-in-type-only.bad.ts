// preset: strict
export function witness(): boolean {
  const names = [[["a"]]].flat<string[][][], 2>(); // expect: variance
  return names.some((name) => typeof name !== "string");
}
