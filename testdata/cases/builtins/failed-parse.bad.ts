// config: {rules: {nan: error}}
export function padding(style: string): { top: number } {
  return { top: parseInt(style, 10) }; // expect: nan
}

export function witness(): boolean {
  return Number.isNaN(padding("").top);
}
