// preset: strict
export function witness() {
  const values: any[] = [1];
  return new Promise((resolve) => {
    setTimeout((text: string) => resolve(typeof text !== "string"), 0, ...values); // expect: any
  });
}
