// preset: strict
export function trimmed(x: number): string {
  function text(e: number | string): string;
  function text(e: any): any {
    return e; // expect: overload|any
  }
  return text(x).trim();
}

export function witness(): boolean {
  return trimmed(1) === "";
}
