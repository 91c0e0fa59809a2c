// preset: strict
const load: <T>(text: string, fallback: T) => T = (text, fallback) => (text ? fallback : fallback);

export function witness(): void {
  load("1", "a").trim();
}
