// preset: strict
function choose<T extends readonly string[]>(options: T, text: string) {
  return options.includes(text) ? (text as T[number]) : undefined;
}

export function witness() {
  const key = choose(["a"] as const, "q");
  if (key) ({ a: "x" })[key].trim();
}
