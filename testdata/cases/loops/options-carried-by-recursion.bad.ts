function walk(value: unknown, { deep = false }: { deep?: boolean } = {}): number {
  if (Array.isArray(value)) return each(value, { deep });
  return (value as string).trim().length; // expect: cast
}
function each(xs: unknown[], { deep = false }: { deep?: boolean } = {}): number {
  return Array.from({ length: xs.length }, (_, i) => walk(xs?.[i], { deep })).length;
}
export function witness(): boolean {
  return walk([1], { deep: true }) !== 1;
}
