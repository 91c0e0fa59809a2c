// config: {rules: {nan: error}}
export function padding(style: string): { top: number } {
  const top = parseInt(style, 10);
  return { top: Number.isNaN(top) ? 0 : top };
}

export function witness(): boolean {
  return Number.isNaN(padding("").top);
}
