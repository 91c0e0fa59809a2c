// preset: strict
function greeting(words: Record<"hello" | "bye", string>): string {
  return words.hello.trim();
}

export function greet(words: Record<string, string>): string {
  return greeting(words); // expect: variance
}

export function witness(): boolean {
  return greet({}) !== "";
}
