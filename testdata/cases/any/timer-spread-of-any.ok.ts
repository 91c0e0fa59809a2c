// preset: strict
export function witness() {
  const values: [string] = ["a"];
  return new Promise((resolve) => {
    setTimeout((text: string) => resolve(typeof text !== "string"), 0, ...values);
  });
}
