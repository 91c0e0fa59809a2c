// preset: strict
const empty = (): Record<string, string> => ({});
const labels: () => Record<"title", string> = empty; // expect: variance

export function witness(): boolean {
  return labels().title.length === 0;
}
