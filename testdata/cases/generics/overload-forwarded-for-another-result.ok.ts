function size(value: number): number;
function size(value: string): string;
function size(value: any): any {
  return value;
}

export function measured(value: number): number;
export function measured(value: string): string;
export function measured(value: any): any {
  return size(value);
}

export function witness(): boolean {
  return typeof measured("a") !== "string";
}
