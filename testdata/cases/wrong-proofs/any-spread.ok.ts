// preset: strict
export function load(text: string): { name: string } {
  return { name: "a" + text };
}

export function witness(): boolean {
  return typeof load('{"name":1}').name !== "string";
}
