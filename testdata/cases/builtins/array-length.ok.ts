// config: {rules: {throws: error}}
export function halves(items: readonly string[]): string[] {
  return new Array<string>(items.length >> 1).fill("");
}

export function witness(): boolean {
  return halves(["a"]).length > 0;
}
