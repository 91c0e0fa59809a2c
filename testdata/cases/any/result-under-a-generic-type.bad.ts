// preset: strict
const load: <T>(text: string, fallback: T) => T = (text, fallback) => (text ? JSON.parse(text) : fallback); // expect: any

export function witness(): void {
  load("1", "a").trim();
}
