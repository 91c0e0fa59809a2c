// preset: strict
const empty = (): Record<string, string> => ({});
const labels: () => Partial<Record<"title", string>> = empty;

export function witness(): boolean {
  return labels().title?.length === 0;
}
