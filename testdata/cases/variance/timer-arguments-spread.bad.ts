// preset: strict
export function witness(): Promise<boolean> {
  const extra: [string, number] = ["a", 1];
  return new Promise((resolve) => {
    setTimeout((_first: string, second: string) => resolve(typeof second !== "string"), 0, ...extra); // expect: variance
  });
}
