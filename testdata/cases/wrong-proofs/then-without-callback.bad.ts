// preset: strict
function measure(text: Promise<string>, size?: (text: string) => number): Promise<number> {
  return text.then(size); // expect: variance
}
export async function witness() { (await measure(Promise.resolve("a"))).toFixed(); return false; }
