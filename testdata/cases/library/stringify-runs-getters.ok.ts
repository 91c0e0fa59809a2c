export function show(names: string[]): string {
  const report = {
    rows: [
      {
        count: names.length,
      },
    ],
  };
  if (names.length === 0) return "";
  return JSON.stringify(report) + structuredClone(report).rows.length + names[0].length;
}

export function witness(): boolean {
  return show(["a"]) === "?";
}
