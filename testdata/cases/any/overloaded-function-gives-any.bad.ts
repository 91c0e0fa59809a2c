// preset: strict
function read(key: string): any;
function read(key: number): any;
function read(key: unknown) {
  return String(key).length;
}

const text: (key: string) => string = read; // expect: any

export function witness(): void {
  text("a").trim();
}
