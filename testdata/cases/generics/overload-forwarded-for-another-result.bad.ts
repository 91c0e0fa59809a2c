function size(value: number): number;
function size(value: string): string;
function size(value: any): any {
  return value;
}

export function measured(value: number): number;
export function measured(value: string): number;
export function measured(value: any): any {
  return size(value); // expect: overload
}

export function witness(): boolean {
  return typeof measured("a") !== "number";
}
