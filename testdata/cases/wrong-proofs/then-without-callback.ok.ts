// preset: strict
function measure(text: Promise<string>, size = (text: string) => text.length): Promise<number> {
  return text.then(size);
}
export async function witness() { (await measure(Promise.resolve("a"))).toFixed(); return false; }
