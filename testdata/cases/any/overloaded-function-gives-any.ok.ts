// preset: strict
function read(key: string): string;
function read(key: number): string;
function read(key: unknown) {
  return String(key);
}

const text: (key: string) => string = read;

export function witness(): void {
  text("a").trim();
}
