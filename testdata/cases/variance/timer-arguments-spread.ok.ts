// preset: strict
export function witness(): Promise<boolean> {
  const extra: [string, string] = ["a", "b"];
  return new Promise((resolve) => {
    setTimeout((_first: string, second: string) => resolve(typeof second !== "string"), 0, ...extra);
  });
}
