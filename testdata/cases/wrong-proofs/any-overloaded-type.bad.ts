// preset: strict
interface Size {
  (text: string): number;
  (list: number[]): number;
}

export const size: Size = (value: any): any => (value ? 1 : null); // expect: any

export function witness(): boolean {
  return size("") === null;
}
