// preset: strict
interface Size {
  (text: string): number;
  (list: number[]): number;
}

export const size: Size = (value: any): number => (value ? 1 : 0);

export function witness(): boolean {
  return size("") === null;
}
